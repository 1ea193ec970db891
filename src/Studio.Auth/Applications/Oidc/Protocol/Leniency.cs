using Microsoft.Extensions.DependencyInjection;
using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Applications.Clients;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Server.OpenIddictServerHandlers;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict refuses all that the standards let it refuse, and stock clients send much of that. What does no harm is
/// put right here, before it looks.
/// </summary>
[Service]
public sealed class Leniency(Store store)
{
    private static readonly string[] KnownPrompts =
    [
        PromptValues.None,
        PromptValues.Login,
        PromptValues.Consent,
        PromptValues.SelectAccount,
        PromptValues.Create,
    ];

    // A hint only says who must be signed in, whichever application it was issued to.
    internal static void AddTo(OpenIddictServerBuilder server) =>
        server.RemoveEventHandler(Authentication.ValidateAuthorizedParty.Descriptor);

    internal async Task<OidcRequest> ApplyAsync(OidcRequest request)
    {
        var parameters = new Dictionary<string, string>(request.Parameters);

        // MSAL uses the name from a draft of the standard.
        if (parameters.GetValueOrDefault(Parameters.GrantType) is "device_code")
            parameters[Parameters.GrantType] = GrantTypes.DeviceCode;
        var grant = parameters.GetValueOrDefault(Parameters.GrantType);

        // Auth0's SDKs and NetBird send it everywhere. The application's own settings decide the audience.
        parameters.Remove(Parameters.Audience);
        KeepWords(parameters, Parameters.Prompt, KnownPrompts.Contains);

        // MSAL repeats the scopes, which were settled when the user signed in.
        if (grant is GrantTypes.AuthorizationCode or GrantTypes.DeviceCode)
            parameters.Remove(Parameters.Scope);

        // These are about a user, and there is none. Many libraries add openid to every request.
        if (grant is GrantTypes.ClientCredentials)
            KeepWords(parameters, Parameters.Scope, scope => !OidcScopes.Standard.Contains(scope));

        if (parameters.TryGetValue(Parameters.CodeChallenge, out var challenge))
            parameters[Parameters.CodeChallenge] = challenge.EndsWith('=') ? challenge[..^1] : challenge;
        else
            parameters.Remove(Parameters.CodeChallengeMethod);

        CompleteAssertion(parameters);
        if (grant is GrantTypes.AuthorizationCode || parameters.ContainsKey(Parameters.ResponseType))
            await ImplyRedirectUriAsync(parameters);
        return request with { Parameters = parameters };
    }

    // There is one type of assertion, and it names its client.
    private static void CompleteAssertion(Dictionary<string, string> parameters)
    {
        if (!parameters.TryGetValue(Parameters.ClientAssertion, out var assertion))
        {
            parameters.Remove(Parameters.ClientAssertionType);
            return;
        }

        parameters.TryAdd(Parameters.ClientAssertionType, ClientAssertionTypes.JwtBearer);
        if (ClientAssertions.ClientOf(assertion) is { } clientId)
            parameters.TryAdd(Parameters.ClientId, clientId);
    }

    // Plain OAuth lets a client with one redirect URI leave it out. A pushed request has named its own.
    private async Task ImplyRedirectUriAsync(Dictionary<string, string> parameters)
    {
        if (parameters.ContainsKey(Parameters.RedirectUri) || parameters.ContainsKey(Parameters.RequestUri))
            return;

        var application = await store.FindApplicationAsync(parameters.GetValueOrDefault(Parameters.ClientId));
        if (application is not null && RedirectUri.Implied(application) is { } only)
            parameters[Parameters.RedirectUri] = only;
    }

    private static void KeepWords(Dictionary<string, string> parameters, string name, Func<string, bool> keeps)
    {
        if (parameters.Remove(name, out var list) && list.Split(' ').Where(keeps).ToList() is [_, ..] kept)
            parameters[name] = string.Join(' ', kept);
    }
}
