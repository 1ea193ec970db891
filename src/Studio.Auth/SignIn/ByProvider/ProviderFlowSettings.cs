using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>What apps must do when they sign users in with a provider. The hosted pages always do it.</summary>
public static class ProviderFlowSettings
{
    public static readonly FlagSetting RequirePkce = new(
        "oauth2.require_pkce",
        false,
        "Require PKCE and state for provider sign-in",
        "Your app must send code_challenge and state. "
            + "The redirect flow then accepts only response=code or response=link, so tokens never appear in a URL."
    );

    public static readonly FlagSetting DistinctRedirects = new(
        "oauth2.distinct_redirect_uris",
        false,
        "Require a separate return URL for each provider",
        "For the Collections API. "
            + "The return URL (redirect URI) must be listed for that provider and no other that is on, so that one "
            + "provider's code is never sent to another."
    );

    internal static Failure? RefuseUnbound(this LiveSettings settings, string? state, string? codeChallenge)
    {
        if (!settings.Get(RequirePkce))
            return null;
        if (string.IsNullOrEmpty(state))
            return Missing("state");
        return codeChallenge is null ? Missing("code_challenge") : null;
    }

    internal static Failure Missing(string field) =>
        Failures.Invalid(field, $"is required while {RequirePkce.Key} is on");
}
