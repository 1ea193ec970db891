using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Platform.Secrets;
using static OpenIddict.Server.OpenIddictServerEvents;
using static OpenIddict.Server.OpenIddictServerHandlers.Protection;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict takes its keys once, when it is built. Ours rotate, so these handlers supply them for each token.
/// </summary>
[Service]
public sealed class TokenKeys(Store store, OidcKeys signingKeys, MasterKey masterKey, TimeProvider clock)
{
    private const string EncryptionPurpose = "oidc_encryption";
    private const int DotsInEncryptedToken = 4;

    /// <summary>
    /// The keys are read for each request that may use one, so a revocation holds on every node at once.
    /// </summary>
    internal Task PrepareForAsync(OidcRequest request) =>
        request.Path == OidcPaths.Discovery && signingKeys.Accepted.Count > 0
            ? Task.CompletedTask
            : signingKeys.LoadOrCreateAsync();

    internal void AddTo(OpenIddictServerBuilder server)
    {
        server.AddSigningCredentials(signingKeys.Current);
        server.AddEncryptionKey(new SymmetricSecurityKey(masterKey.Derive(EncryptionPurpose)));
        server.On<GenerateTokenContext>(
            context => context.SigningCredentials = signingKeys.Current,
            AttachSecurityCredentials.Descriptor.Order + 1
        );
        server.OnAwaited<ValidateTokenContext>(
            SupplyAcceptedAsync,
            ResolveTokenValidationParameters.Descriptor.Order + 1
        );
    }

    private async ValueTask SupplyAcceptedAsync(ValidateTokenContext context)
    {
        var parameters = context.TokenValidationParameters.Clone();
        List<SecurityKey> accepted = [.. signingKeys.Accepted.Select(credentials => credentials.Key)];
        if (context.Token.AsSpan().Count('.') == DotsInEncryptedToken)
        {
            accepted.AddRange(await store.RevokedKeysAsync(clock.Now()));
            parameters.TokenDecryptionKeys =
            [
                .. masterKey.DeriveAll(EncryptionPurpose).Select(key => new SymmetricSecurityKey(key)),
            ];
        }

        parameters.IssuerSigningKeys = accepted;
        context.TokenValidationParameters = parameters;
    }
}
