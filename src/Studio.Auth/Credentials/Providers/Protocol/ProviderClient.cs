using System.Text.Json;
using Duende.IdentityModel;
using Duende.IdentityModel.Client;
using Studio.Auth.Credentials.Providers.Definitions;

namespace Studio.Auth.Credentials.Providers.Protocol;

internal sealed record AuthorizationRequest(string RedirectUri, string? State, string? CodeChallenge, string? Nonce)
{
    internal IReadOnlyList<string> ExtraScopes { get; init; } = [];
}

/// <param name="PostedUser">Apple's <c>user</c> field.</param>
internal sealed record CodeGrant(
    string Code,
    string RedirectUri,
    string? CodeVerifier,
    string? Nonce,
    string? PostedUser
);

/// <summary>The two halves of the authorization code flow, for every provider. It knows nothing of accounts.</summary>
[Service]
public sealed class ProviderClient(
    ProviderHttp http,
    ProviderMetadata metadata,
    IdTokens idTokens,
    Profiles profiles,
    TimeProvider clock
)
{
    private const string TokenEndpoint = "token endpoint";

    internal async Task<Result<string>> AuthorizationUrlAsync(ProviderSetup setup, AuthorizationRequest request)
    {
        using var deadline = DeadlineFor(setup);
        var definition = setup.Definition;
        var scope = string.Join(' ', setup.Scopes.Union(request.ExtraScopes));
        var challenge = definition.Pkce is PkceUse.Never ? null : request.CodeChallenge;
        return await metadata
            .EndpointsAsync(setup, deadline.Token)
            .Map(endpoints =>
                new RequestUrl(endpoints.AuthorizationUrl).CreateAuthorizeUrl(
                    setup.ClientId,
                    OidcConstants.ResponseTypes.Code,
                    scope,
                    request.RedirectUri,
                    request.State,
                    nonce: NonceFor(setup, request.Nonce),
                    responseMode: definition.ReturnsByPost ? OidcConstants.ResponseModes.FormPost : null,
                    codeChallenge: challenge,
                    codeChallengeMethod: challenge is null ? null : OidcConstants.CodeChallengeMethods.Sha256,
                    extra: new(definition.Options.AdditionalAuthorizationParameters)
                )
            );
    }

    internal async Task<Result<ProviderProof>> RedeemAsync(ProviderSetup setup, CodeGrant grant)
    {
        using var deadline = DeadlineFor(setup);
        var secret = setup.ClientSecret(clock.Now());
        var proof = await RedeemAsync(setup, secret, grant, deadline.Token);
        if (proof.Failed)
            return proof.Failure.Without(secret);
        if (
            setup.Id is "google"
            && setup.Get(SharedProviderSettings.GoogleDomains) is { Count: > 0 } domains
            && !domains.Contains(proof.Value.GoogleDomain, StringComparer.OrdinalIgnoreCase)
        )
        {
            return ProviderFailures.DomainNotAllowed;
        }

        var given = proof.Value.Identity;
        var postedName = setup.Definition.ReturnsByPost
            ? Profiles.TidyName(AppleProvider.NameIn(grant.PostedUser))
            : null;
        var identity = given with
        {
            Name = postedName ?? given.Name,
            EmailVerified = given.Email is not null && setup.Believes(given.EmailVerified),
        };
        return new ProviderProof(identity, proof.Value.Claims, proof.Value.AccessToken);
    }

    private static string? NonceFor(ProviderSetup setup, string? nonce) =>
        setup.Definition.IdTokens is { EchoesNonce: true } ? nonce : null;

    private CancellationTokenSource DeadlineFor(ProviderSetup setup) => new(setup.Get(ProviderSettings.Timeout), clock);

    private async Task<Result<ProviderProof>> RedeemAsync(
        ProviderSetup setup,
        string secret,
        CodeGrant grant,
        CancellationToken deadline
    )
    {
        var discovered = await metadata.EndpointsAsync(setup, deadline);
        if (discovered.Failed)
            return discovered.Failure;
        var endpoints = discovered.Value;

        var tokens = await RequestTokensAsync(setup, endpoints, secret, grant, deadline);
        if (tokens.Failed)
            return tokens.Failure;
        if (
            tokens.Value.TextAt("access_token") is not { } accessToken
            || !accessToken.All(letter => letter is >= ' ' and <= '~')
        )
        {
            return ProviderFailures.InvalidProviderReply.Because(TokenEndpoint, "gave no access token");
        }

        JsonElement? claims = null;
        if (endpoints.KeysUrl is { } keysUrl && tokens.Value.TextAt("id_token") is { } idToken)
        {
            var validated = await idTokens.ValidateAsync(
                setup,
                keysUrl,
                endpoints.Issuers,
                idToken,
                NonceFor(setup, grant.Nonce),
                deadline
            );
            if (validated.Failed)
                return validated.Failure;
            claims = validated.Value;
        }
        else if (setup.Definition.IdTokens is not null && !setup.HasExplicitEndpoints)
        {
            return ProviderFailures.InvalidProviderReply.Because(
                TokenEndpoint,
                "gave no ID token",
                $"Is openid among {setup.Keys.Scopes.Key}?"
            );
        }

        var proof = await profiles.ReadAsync(
            setup,
            endpoints.UserinfoUrl,
            claims,
            new(setup.ClientId, secret, accessToken),
            deadline
        );
        return proof.Failed
            ? proof.Failure with
            {
                Cause = proof.Failure.Cause?.Replace(accessToken, "(token)", StringComparison.Ordinal),
            }
            : proof;
    }

    private async Task<Result<JsonElement>> RequestTokensAsync(
        ProviderSetup setup,
        ProviderEndpoints endpoints,
        string secret,
        CodeGrant grant,
        CancellationToken deadline
    )
    {
        using var request = new ProtocolRequest
        {
            Method = HttpMethod.Post,
            Address = endpoints.TokenUrl,
            ClientId = setup.ClientId,
            ClientSecret = secret,
            ClientCredentialStyle = endpoints.UsesBasicAuth
                ? ClientCredentialStyle.AuthorizationHeader
                : ClientCredentialStyle.PostBody,
            Parameters =
            {
                { OidcConstants.TokenRequest.GrantType, OidcConstants.GrantTypes.AuthorizationCode },
                { OidcConstants.TokenRequest.Code, grant.Code },
                { OidcConstants.TokenRequest.RedirectUri, grant.RedirectUri },
            },
        };
        request.Parameters.AddOptional(
            OidcConstants.TokenRequest.CodeVerifier,
            setup.Definition.Pkce is PkceUse.Never ? null : grant.CodeVerifier
        );
        request.Prepare();
        return await http.SendAsync(TokenEndpoint, request, deadline);
    }
}
