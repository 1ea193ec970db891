using Microsoft.EntityFrameworkCore;
using Studio.Data.Entities;
using Studio.Testing.OAuth;

namespace Studio.Tests.EveryRoute.Credentials;

/// <summary>In the order of the table's columns.</summary>
internal enum CallerKind
{
    Fresh,
    Old,
    OnProbation,
    StepUp,
    LinkMade,
    ApiKey,
    Impersonation,
    Guest,
    Support,
    Viewer,
}

/// <summary>What the callers' accounts are like.</summary>
public enum Accounts
{
    Users,
    UsersWithPasskey,
    UsersWithApp,
    UsersWithProvider,
    Owners,
    OwnersWithApp,
    VaultUsers,
}

internal sealed record Player(string Id, string Email, ApiClient Api)
{
    /// <summary>The session in which the account was set up.</summary>
    public ApiClient? Home { get; init; }

    public AuthenticatorApp? App { get; init; }
}

/// <summary>
/// Makes one caller of each kind, each with an account of its own, so that no attempt spoils another.
/// </summary>
internal sealed class Cast(TestServer server)
{
    private static readonly TimeSpan NoLongerFresh = TimeSpan.FromMinutes(16);

    private readonly Dictionary<string, Player> bystanders = [];
    private int serial;

    public int NextSerial() => ++serial;

    public string NewEmail() => $"person{NextSerial()}@example.com";

    public async Task<Player> NewUserAsync(Accounts accounts = Accounts.Users)
    {
        var email = NewEmail();
        var reply = await server
            .Anonymous.PostAsync("/api/auth/users/register", new { email, password = Password })
            .Expect(200);
        var api = server.Anonymous.WithToken(reply["data.token"]);
        var player = new Player(reply["data.id"], email, api) { Home = api };
        if (accounts is Accounts.UsersWithProvider)
            await server.ExchangeSignInAsync(new(Email: null, Id: serial), client: api).Expect(200);
        if (accounts is Accounts.UsersWithPasskey)
            (await AddPasskeyAsync(player)).Dispose();
        return accounts is Accounts.UsersWithApp
            ? player with
            {
                App = await AuthenticatorApp.EnrolAsync(server, new(player.Id, email, "", "", api)),
            }
            : player;
    }

    public async Task<Player> NewAdminAsync(string role, bool withApp = false)
    {
        var email = NewEmail();
        var owner = server.Anonymous.WithToken(await server.AdminTokenAsync(AdminEmail));
        var created = await owner
            .PostAsync(
                "/api/admin/admins",
                new
                {
                    email,
                    password = Password,
                    role,
                }
            )
            .Expect(200);
        var api = server.Anonymous.WithToken(await server.AdminTokenAsync(email));
        return new(created["data.id"], email, api)
        {
            Home = api,
            App = withApp ? await AuthenticatorApp.EnrolAdminAsync(server, api) : null,
        };
    }

    /// <summary>A kind that such accounts cannot be is played by a user or an admin who can.</summary>
    public async Task<Dictionary<CallerKind, Player>> AssembleAsync(Accounts accounts)
    {
        var areOwners = accounts is Accounts.Owners or Accounts.OwnersWithApp;
        var users = areOwners || accounts is Accounts.VaultUsers ? Accounts.Users : accounts;
        var old = await NewAsync(accounts);
        var robbed = areOwners
            ? await NewAdminAsync("owner")
            : await NewUserAsync(users is Accounts.UsersWithProvider ? users : Accounts.Users);
        var steppingUp = await NewAsync(areOwners ? users : accounts);
        var linking = await NewUserAsync(users);
        server.Clock.Advance(NoLongerFresh);

        var guest = await server.Anonymous.PostAsync("/api/auth/users/anonymous").Expect(200);
        return new()
        {
            [CallerKind.Old] = old,
            [CallerKind.OnProbation] = await OnProbationAsync(robbed, accounts),
            [CallerKind.StepUp] = await StepUpAsync(steppingUp, accounts),
            [CallerKind.LinkMade] = await ThroughLinkAsync(linking),
            [CallerKind.Fresh] = await NewAsync(accounts),
            [CallerKind.ApiKey] = await WithKeyAsync(await NewAsync(areOwners ? accounts : users), areOwners),
            [CallerKind.Impersonation] = await ImpersonateAsync(await NewUserAsync(users)),
            [CallerKind.Guest] = new(guest["data.record.id"], "", server.Anonymous.WithToken(guest["data.token"])),
            [CallerKind.Support] = await StaffAsync("support", accounts),
            [CallerKind.Viewer] = await StaffAsync("viewer", accounts),
        };
    }

    // Where the route is not for admins, the same two can be refused again and again.
    private async Task<Player> StaffAsync(string role, Accounts accounts)
    {
        if (accounts is Accounts.Owners or Accounts.OwnersWithApp)
            return await NewAdminAsync(role, accounts is Accounts.OwnersWithApp);
        if (!bystanders.ContainsKey(role))
            bystanders[role] = await NewAdminAsync(role);
        return bystanders[role];
    }

    private async Task<Player> NewAsync(Accounts accounts)
    {
        if (accounts is Accounts.Owners or Accounts.OwnersWithApp)
            return await NewAdminAsync("owner", accounts is Accounts.OwnersWithApp);
        if (accounts is not Accounts.VaultUsers)
            return await NewUserAsync(accounts);
        var user = await server.VaultRegisterAsync(NewEmail());
        return new(user.Id, user.Email, user.Api);
    }

    /// <summary>
    /// A session that a passkey on probation opened, or one that has just passed an authenticator app on probation.
    /// </summary>
    private async Task<Player> OnProbationAsync(Player robbed, Accounts accounts)
    {
        if (accounts is Accounts.Owners or Accounts.OwnersWithApp)
            return robbed with { App = await AuthenticatorApp.EnrolAdminAsync(server, robbed.Api) };
        if (accounts is Accounts.UsersWithApp)
        {
            return robbed with
            {
                App = await AuthenticatorApp.EnrolAsync(server, new(robbed.Id, robbed.Email, "", "", robbed.Api)),
            };
        }

        using var passkey = await AddPasskeyAsync(robbed);
        return robbed with
        {
            Api = server.Anonymous.WithToken((await passkey.SignInAsync(server).Expect(200))["access_token"]),
        };
    }

    private async Task<SoftwarePasskey> AddPasskeyAsync(Player player)
    {
        // An account that has a recovery code is given no new ones, which spares ten bcrypt hashes.
        await server.InDatabaseAsync(db =>
        {
            db.Add(new RecoveryCode { AccountId = player.Id, Hash = "unused" });
            return db.SaveChangesAsync();
        });
        return await SoftwarePasskey.EnrolAsync(server, player.Api);
    }

    private static async Task<Player> StepUpAsync(Player player, Accounts accounts)
    {
        var token =
            accounts is Accounts.VaultUsers
                ? (
                    await player
                        .Api.PostAsync("/api/v1/auth/step-up", new { authHash = VaultScenarios.AuthHash })
                        .Expect(200)
                )["accessToken"]
                : (await player.Api.PostAsync("/api/v1/auth/step-up", new { password = Password }).Expect(200))[
                    "access_token"
                ];
        return player with { Api = player.Api.WithToken(token) };
    }

    private async Task<Player> ThroughLinkAsync(Player player)
    {
        var tokens = await server
            .HandOffAsync(await server.OpenAccountLinkAsync(player.Api), "/api/auth/users/exchange")
            .Expect(200);
        return player with { Api = player.Api.WithToken(tokens["data.token"]) };
    }

    private async Task<Player> WithKeyAsync(Player player, bool isAdmin)
    {
        var key = isAdmin
            ? (await player.Api.PostAsync("/api/admin/auth/api-keys", new { name = "Script" }).Expect(200))["data.key"]
            : (await player.Api.PostAsync("/api/v1/auth/api-keys", new { name = "Script" }).Expect(201))["key"];
        return player with { Api = server.Anonymous.With("X-API-Key", key) };
    }

    private async Task<Player> ImpersonateAsync(Player player)
    {
        var reply = await (await server.AdminAsync())
            .PostAsync($"/api/admin/impersonate/users/{player.Id}")
            .Expect(200);
        return player with { Api = player.Api.WithToken(reply["data.token"]) };
    }

    public Task<int> CountOnProbationAsync(Player player) =>
        server.InDatabaseAsync(async db =>
            await db.SecondFactors.CountAsync(factor => factor.AccountId == player.Id && factor.ProbationEndsAt != null)
            + await db.ApiKeys.CountAsync(key => key.AccountId == player.Id && key.ProbationEndsAt != null)
        );
}
