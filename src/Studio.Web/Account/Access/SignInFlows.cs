using Studio.Auth.Accounts.Collections;
using Studio.Auth.Applications.ForwardAuth;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.HandOff;

namespace Studio.Web.Account.Access;

/// <summary>
/// Checks where a sign-in flow leads, and keeps it in the browser while the visitor is away at their mailbox.
/// </summary>
internal sealed class SignInFlows(
    EncryptedCookies cookies,
    RedirectTargets redirects,
    GuardedHosts guardedHosts,
    AppHandOff handOff
)
{
    // Browsers hold cookies of this name, and their key is derived from it.
    private const string Cookie = "studio_journey";

    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    public Failure? Problem(SignInFlow flow)
    {
        if (flow.Collection.Any(char.IsControl))
            return CollectionFailures.CollectionNotFound;
        if (flow.Next is { } next && !IsLocal(next))
            return Failures.Invalid("next", "must be a path on this server");
        if (flow.HandOff() is { } request)
            return handOff.Problem(request);
        if (flow.ReturnTo is { } target && redirects.Allowed(target) is null && !guardedHosts.AllowsReturnTo(target))
        {
            var setting = TrafficSettings.RedirectTargets.Key;
            return Failures.Invalid("return_to", $"must be on the app's origin or in the setting {setting}");
        }
        return null;
    }

    public void Remember(HttpContext http, SignInFlow flow) => cookies.Write(http, Cookie, flow, Lifetime);

    /// <summary>Checked again, since the allow-list may have changed.</summary>
    public SignInFlow? Recall(HttpContext http) =>
        cookies.Read<SignInFlow>(http, Cookie) is { } flow && Problem(flow) is null ? flow : null;

    public void Forget(HttpContext http) => cookies.Delete(http, Cookie);

    // Browsers read a backslash as a slash, and skip tabs and line breaks.
    private static bool IsLocal(string path) =>
        path is ['/', not '/', ..] && path.All(letter => letter is > ' ' and <= '~' and not '\\');
}
