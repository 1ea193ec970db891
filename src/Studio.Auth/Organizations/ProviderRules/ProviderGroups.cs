using System.Text.Json;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.Providers.Protocol;

namespace Studio.Auth.Organizations.ProviderRules;

/// <summary>
/// Asks a provider which groups a user is in. A list that cannot be read to its end is a failure, never an empty list.
/// </summary>
[Service]
public sealed class ProviderGroups(ProviderHttp http, TimeProvider clock)
{
    private const int MaxPages = 50;

    public static IReadOnlyList<string> ScopesFor(string provider) =>
        provider switch
        {
            "github" => ["read:org"],
            "discord" => ["guilds"],
            _ => [],
        };

    internal async Task<Result<List<string>>> ReadAsync(ProviderSetup setup, ProviderProof proof)
    {
        if (setup.Id is "google")
            return proof.GoogleDomain is { } domain ? [domain] : new List<string>();
        if (setup.UserinfoUrl?.Split('?')[0].TrimEnd('/') is not { } user)
            return ProviderFailures.InvalidProviderReply.Because("profile endpoint", "is not set");

        using var deadline = new CancellationTokenSource(setup.Get(ProviderSettings.Timeout), clock);
        Task<Result<List<string>>> ListAsync(Func<int, string?, string> url, Func<JsonElement, string?> name) =>
            ReadPagesAsync(proof, url, name, deadline.Token);

        if (setup.Id is "discord")
        {
            return await ListAsync(
                (_, last) => $"{user}/guilds?limit=200&after={Uri.EscapeDataString(last ?? "0")}",
                guild => guild.TextAt("id")
            );
        }

        var organizations = await ListAsync(
            (page, _) => $"{user}/orgs?per_page=100&page={page}",
            organization => organization.TextAt("login")
        );
        return organizations.Failed
            ? organizations
            : await ListAsync(
                    (page, _) => $"{user}/teams?per_page=100&page={page}",
                    team => $"{team.TextAt("organization.login")}/{team.TextAt("slug")}"
                )
                .Map(teams => organizations.Value.Concat(teams).ToList());
    }

    private async Task<Result<List<string>>> ReadPagesAsync(
        ProviderProof proof,
        Func<int, string?, string> url,
        Func<JsonElement, string?> name,
        CancellationToken deadline
    )
    {
        const string What = "list of groups";
        var names = new List<string>();
        for (var page = 1; page <= MaxPages; page++)
        {
            var reply = await http.GetAsync(
                What,
                url(page, names.LastOrDefault()),
                deadline,
                new() { ["Authorization"] = $"Bearer {proof.AccessToken}" }
            );
            if (reply is not { Failed: false, Value.ValueKind: JsonValueKind.Array })
                return reply.Failure ?? ProviderFailures.InvalidProviderReply.Because(What, "is not a list");

            // A short page is not the last one for certain, since the provider chooses the size. One with nothing new
            // is.
            var more = reply
                .Value.EnumerateArray()
                .Select(item => name(item)?.ToLowerInvariant())
                .OfType<string>()
                .Except(names)
                .ToList();
            if (more.Count == 0)
                return names;
            names.AddRange(more);
        }
        return ProviderFailures.InvalidProviderReply.Because(What, $"has more than {MaxPages} pages");
    }
}
