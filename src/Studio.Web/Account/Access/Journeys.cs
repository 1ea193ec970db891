using Studio.Auth.Sessions;
using Studio.Auth.Traffic;

namespace Studio.Web.Account.Access;

/// <summary>
/// Checks where a journey leads, and keeps it in the browser while the visitor is away at their mailbox.
/// </summary>
internal sealed class Journeys(SealedCookies cookies, RedirectTargets redirects, AppHandOff handOff)
{
    private const string Cookie = "studio_journey";

    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    public Failure? Problem(Journey journey)
    {
        if (journey.Collection.Any(char.IsControl))
            return Failures.CollectionNotFound;
        if (journey.Next is { } next && !IsLocal(next))
            return Failures.Invalid("next", "must be a path on this server");
        if (journey.HandOff() is { } request)
            return handOff.Problem(request);
        if (journey.ReturnTo is { } target && redirects.Allowed(target) is null)
        {
            var setting = TrafficSettings.RedirectTargets.Key;
            return Failures.Invalid("return_to", $"must be on the app's origin or in the setting {setting}");
        }
        return null;
    }

    public void Remember(HttpContext http, Journey journey) => cookies.Write(http, Cookie, journey, Lifetime);

    /// <summary>Checked again, since the allow-list may have changed.</summary>
    public Journey? Recall(HttpContext http) =>
        cookies.Read<Journey>(http, Cookie) is { } journey && Problem(journey) is null ? journey : null;

    public void Forget(HttpContext http) => cookies.Delete(http, Cookie);

    // Browsers read a backslash as a slash, and skip tabs and line breaks.
    private static bool IsLocal(string path) =>
        path is ['/', not '/', ..] && path.All(letter => letter is > ' ' and <= '~' and not '\\');
}
