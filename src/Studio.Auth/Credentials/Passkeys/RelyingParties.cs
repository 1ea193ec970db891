using Fido2NetLib;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Passkeys;

/// <summary>The site that a ceremony is for, and the origins from which its answer may come.</summary>
internal sealed record RelyingParty(string Id, IReadOnlyList<string> Origins)
{
    public Fido2 Server(string name = "") =>
        new(
            new Fido2Configuration
            {
                RPID = Id,
                RPName = name,
                Origins = Origins.ToHashSet(),
                Timeout = 300_000,
                ChallengeSize = 32,
            }
        );
}

/// <summary>
/// A request may choose among the configured relying parties, but never bring its own: that is all that makes a passkey
/// proof against phishing.
/// </summary>
[Service]
public sealed class RelyingParties(LiveSettings settings, PublicAddress publicAddress)
{
    /// <param name="origin">The page that asks. Null means this server's own.</param>
    internal Result<RelyingParty> Choose(string? id, string? origin)
    {
        var page = origin is null
            ? null
            : Allowed().FirstOrDefault(allowed => WebUrl.Parse(origin)?.SharesOriginWith(allowed) == true);
        if (origin is not null && page is null)
        {
            return Failures.Invalid(
                "rp_origin",
                $"must be this server's origin or in the setting {PasskeySettings.Origins.Key}"
            );
        }

        var configured = settings.Get(PasskeySettings.RelyingPartyId).ToLowerInvariant();
        var host = (page ?? publicAddress.Url).IdnHost;
        var chosen = id?.ToLowerInvariant() ?? (Covers(configured, host) ? configured : host);
        var party = Named(chosen);
        if (
            (chosen != configured && !Allowed().Any(allowed => allowed.IdnHost == chosen))
            || party.Origins.Count == 0
            || (page is not null && !Covers(chosen, host))
        )
        {
            return Failures.Invalid(
                "rp_id",
                $"must be the host of an allowed origin or the setting {PasskeySettings.RelyingPartyId.Key}, "
                    + "and cover rp_origin"
            );
        }
        return page is null ? party : party with { Origins = [OriginOf(page)] };
    }

    /// <summary>The relying party of a passkey that exists, with the origins that are allowed today.</summary>
    internal RelyingParty Named(string id) =>
        new(id, [.. Allowed().Where(origin => Covers(id, origin.IdnHost)).Select(OriginOf)]);

    internal static bool Covers(string id, string host) =>
        id.Length > 0 && (host == id || host.EndsWith($".{id}", StringComparison.Ordinal));

    private static string OriginOf(Uri url) =>
        $"{url.Scheme}://{url.IdnHost}{(url.IsDefaultPort ? "" : $":{url.Port}")}";

    private IEnumerable<Uri> Allowed() =>
        settings.Get(PasskeySettings.Origins).Select(WebUrl.Parse).OfType<Uri>().Prepend(publicAddress.Url);
}
