using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.SignIn.Gate;

/// <summary>
/// Every way to get or use a credential, crossed with every setting that restricts one. The table is
/// <c>credential-rules.txt</c>.
/// </summary>
public sealed class CredentialRuleTests : ServerTest
{
    private const string Refused = "NO";
    private const int MaxAgeSeconds = 600;

    private static readonly string[] Lines =
    [
        .. File.ReadLines(Repository.PathOf("tests/Studio.Tests/SignIn/Gate/credential-rules.txt")),
    ];
    private static readonly string[] Exemptions =
    [
        .. Lines.Where(line => line.Contains(" = ", StringComparison.Ordinal)).Select(line => line.Split(' ')[0]),
    ];
    private static readonly string[][] Table =
    [
        .. Lines.Where(line => line.Contains('|')).Select(line => line.Split('|', StringSplitOptions.TrimEntries)),
    ];

    public static TheoryData<string> Restrictions => [.. Table[0].Skip(1)];

    [Fact]
    public void Every_way_has_a_row_that_works_somewhere_and_every_cell_is_a_refusal_or_a_named_exemption()
    {
        Assert.Equal(CredentialWays.All.Select(way => way.Name).Order(), Table.Skip(1).Select(row => row[0]).Order());
        Assert.All(Table.Skip(1), row =>
        {
            Assert.Equal(Table[0].Length, row.Length);
            Assert.Empty(row.Skip(1).Except([Refused, .. Exemptions]));
            Assert.Contains(row.Skip(1), cell => cell != Refused);
        });
    }

    [Theory]
    [MemberData(nameof(Restrictions))]
    public async Task Every_way_to_get_or_use_a_credential_respects(string restriction)
    {
        await PrepareServerAsync();
        var column = Array.IndexOf(Table[0], restriction);
        var wrong = new List<string>();
        foreach (var (index, way) in CredentialWays.All.Index())
        {
            var cell = Table.Single(row => row[0] == way.Name)[column];
            var worked = await TryAsync(way, restriction, $"user{index}@example.com");
            if (worked == (cell == Refused))
                wrong.Add($"{way.Name}: the table says {cell}, but it {(worked ? "worked" : "was refused")}");
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    private async Task PrepareServerAsync()
    {
        await Server.UseMailServerAsync();
        await Server.AllowHandOffAsync();
        await Server.SetAsync(("auth.otp.enabled", true), ("auth.anonymous.enabled", true));

        // Only an admin who has a second factor can require one of admins.
        await AuthenticatorApp.EnrolAdminAsync(Server, await Server.AdminAsync());
    }

    private async Task<bool> TryAsync(CredentialWay way, string restriction, string email)
    {
        var user = await way.RegisterAsync(Server, email);
        var attempt = await way.PrepareAsync(Server, user);
        var settings = SettingsOf(restriction, way);
        await Server.SetAsync([.. settings.Select(setting => (setting.Key, (object?)setting.Strict))]);
        await FallUnderAsync(restriction, user);

        var worked = await attempt();

        await Server.SetAsync([.. settings.Select(setting => (setting.Key, (object?)setting.Lax))]);
        return worked;
    }

    private static (string Key, object Strict, object Lax)[] SettingsOf(string restriction, CredentialWay way) =>
        restriction switch
        {
            "disabled" or "org policy" => [],
            "unverified" => [("require_email_verification", true, false)],
            "factor" => [("second_factor.required_collections", "*", ""), ("second_factor.grace_days", 0, 7)],
            "admin factor" => [("admins.require_second_factor", true, false)],
            "age" => [("session.max_age_seconds", MaxAgeSeconds, 0)],
            "app age" => [("oidc.session_max_age_seconds", MaxAgeSeconds, 0)],
            "admin age" => [("admins.session_max_age_seconds", MaxAgeSeconds, 0)],
            "single" => [("single_session_mode", true, false)],
            "API off" => [.. way.ApiSwitches.Select(key => (key, (object)false, (object)true))],
            "method off" => [(way.MethodFlag, false, true)],
            _ => throw new ArgumentOutOfRangeException(nameof(restriction)),
        };

    // These write to the database, because the routes that do the same would also drop the proof that the attempt
    // holds.
    private Task FallUnderAsync(string restriction, TestUser user) =>
        restriction switch
        {
            "disabled" => Server.InDatabaseAsync(db =>
                db.Accounts.Where(account => account.Id == user.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(account => account.Disabled, true))
            ),
            "age" or "app age" or "admin age" => Server.InDatabaseAsync(db =>
                db.Sessions.Where(session => session.AccountId == user.Id)
                    .ExecuteUpdateAsync(set =>
                        set.SetProperty(session => session.AuthenticatedAt, Now.AddSeconds(-MaxAgeSeconds))
                    )
            ),
            "org policy" => Server.InDatabaseAsync(db =>
                db.Organizations.Where(organization =>
                        db.Memberships.Any(member =>
                            member.OrganizationId == organization.Id && member.AccountId == user.Id
                        )
                    )
                    .ExecuteUpdateAsync(set =>
                        set.SetProperty(row => row.FactorRequiredSince, Now).SetProperty(row => row.GracePeriodDays, 0)
                    )
            ),
            "single" => SignInElsewhereAsync(user),
            _ => Task.CompletedTask,
        };

    private DateTime Now => Server.Clock.GetUtcNow().UtcDateTime;

    private Task SignInElsewhereAsync(TestUser user) =>
        user.Collection switch
        {
            "_admins" => Server.AdminTokenAsync(user.Email),
            "vault_users" => Server.VaultLoginAsync(user.Email),
            _ => Server.TryLoginAsync(user.Email),
        };
}
