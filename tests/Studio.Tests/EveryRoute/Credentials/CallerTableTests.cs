using Studio.Testing.OAuth;
using Studio.Web.Api.Routing;

namespace Studio.Tests.EveryRoute.Credentials;

/// <summary>Crosses every route that changes or mints a credential with every kind of caller.</summary>
public sealed class CallerTableTests : ServerTest
{
    private const string OtherRoutesFile = "tests/Studio.Tests/EveryRoute/Credentials/other-routes.txt";

    private static readonly List<CredentialRow> Rows = [.. UserRows.All, .. AdminRows.All];

    private readonly List<string> surprises = [];

    public static TheoryData<Accounts> EveryKindOfAccount => [.. Enum.GetValues<Accounts>()];

    private IReadOnlyList<ApiRoute> Routes => Server.Service<RouteTable>().Routes;

    [Fact]
    public void Every_route_has_a_row_or_is_listed_as_needing_none()
    {
        var others = File.ReadAllLines(Repository.PathOf(OtherRoutesFile)).Where(line => line is not ("" or ['#', ..]));
        var listed = Rows.Select(row => row.Route).Concat(others).ToList();
        var routes = Routes.Select(CredentialRow.NameOf).Distinct().ToList();

        Assert.True(
            !routes.Except(listed).Any(),
            $"Give each a row, or a line in {OtherRoutesFile}:\n{string.Join('\n', routes.Except(listed))}"
        );
        Assert.Equal(routes.Order(StringComparer.Ordinal), listed.Order(StringComparer.Ordinal));
    }

    [Theory]
    [MemberData(nameof(EveryKindOfAccount))]
    public async Task Each_caller_gets_what_the_table_says(Accounts accounts)
    {
        await Server.UseMailServerAsync();
        await Server.UseProviderAsync();
        await Server.SetAsync(
            ("auth.anonymous.enabled", true),
            ("recovery.security_questions.enabled", true),
            ("redirect.allowed_urls", HandOffScenarios.Callback),
            ("zero_knowledge.access_ttl_seconds", 3600)
        );
        var cast = new Cast(Server);
        Dictionary<CallerKind, Player>? team = null;

        foreach (var row in Rows.Where(row => row.Accounts == accounts))
        {
            // Admins who only act on others are none the worse for it, and can go on to the next route.
            var isReused =
                row.Accounts is Accounts.Owners && !row.Route.Contains(AdminRows.Own, StringComparison.Ordinal);
            var players = isReused
                ? team ??= await cast.AssembleAsync(row.Accounts)
                : await cast.AssembleAsync(row.Accounts);
            var route = Routes.First(candidate => CredentialRow.NameOf(candidate) == row.Route);
            var stale = players.Where(player => row.OutcomeFor(player.Key) is 'p' or 's').ToList();
            if (stale.Count > 0)
            {
                await Server.SetAsync(("security.require_fresh_proof", true));
                foreach (var (kind, player) in stale)
                    await ExpectRefusalAsync(row, kind, new(Server, cast, route, player));
                var freshOwner = Anonymous.WithToken(await Server.AdminTokenAsync(AdminEmail));
                await freshOwner
                    .PatchAsync("/api/admin/settings", """{"security.require_fresh_proof": false}""")
                    .Expect(200);
            }

            foreach (var (kind, player) in players.Where(player => row.OutcomeFor(player.Key) is not '.'))
                await ExpectOutcomeAsync(row, kind, new(Server, cast, route, player));
        }

        Assert.True(surprises.Count == 0, string.Join('\n', surprises));
    }

    private async Task ExpectRefusalAsync(CredentialRow row, CallerKind kind, Attempt attempt)
    {
        var reply = await row.TryAsync(attempt);
        // The second is what finishing gets when the start was refused.
        if (reply.ErrorCode is not ("recent_sign_in_required" or "no_enrolment"))
            surprises.Add($"{kind} should be refused once fresh proof is required, but {reply}");
    }

    private async Task ExpectOutcomeAsync(CredentialRow row, CallerKind kind, Attempt attempt)
    {
        var before = await attempt.Cast.CountOnProbationAsync(attempt.Player);
        var reply = await row.TryAsync(attempt);
        var outcome = reply.Status switch
        {
            401 or 403 => '-',
            < 300 => await attempt.Cast.CountOnProbationAsync(attempt.Player) > before ? 'p' : 'y',
            _ => '?',
        };
        var expected = row.OutcomeFor(kind);
        if (outcome != (expected is 's' ? 'y' : expected))
            surprises.Add($"{kind} should get '{expected}' and got '{outcome}': {reply}");
    }
}
