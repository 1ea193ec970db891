using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.Administration.Admins;

public sealed class AdminCommandTests : ServerTest
{
    private const string NewPassword = " a new pässword ";

    [Fact]
    public async Task An_admin_is_created_from_standard_input_under_the_usual_rules()
    {
        await AdminAsync(Password, "create", AdminEmail, "--role", "viewer").Fails("must be owner for the first admin");
        await AdminAsync("short", "create", AdminEmail).Fails("password must");
        await AdminAsync("", "create", AdminEmail).Fails("Standard input is empty");
        await AdminAsync(Password, "create", "nobody").Fails("email must");

        await AdminAsync($"{NewPassword}\r\n", "create", " Owner@Example.com").Succeeds($"Added {AdminEmail} as owner");
        await AdminAsync(Password, "create", "viewer@example.com", "--role", "viewer").Succeeds("as viewer");

        await AdminAsync(Password, "create", AdminEmail).Fails("already");
        await SignInAsync(NewPassword).Expect(200);
        await Anonymous
            .WithToken(await Server.AdminTokenAsync("viewer@example.com"))
            .PostAsync("/api/admin/backups")
            .Expect(403);
        await Anonymous
            .PostAsync("/api/admin/setup", new { email = "late@example.com", password = Password })
            .Expect(400, "setup_done");
    }

    [Fact]
    public async Task A_reset_lifts_what_it_is_asked_to_and_by_default_everything()
    {
        var admin = await Server.AdminAsync();
        await Server.SetAsync(("lockout_max_attempts", 1));

        // An admin's factor is a user's factor on another account.
        var user = await Server.RegisterAsync();
        await AuthenticatorApp.EnrolAsync(Server, user);
        await Server.InDatabaseAsync(db =>
            db.Database.ExecuteSqlRawAsync(
                "UPDATE second_factors SET account_id = (SELECT id FROM accounts WHERE collection = '_admins')"
            )
        );
        await SignInAsync("not the password");
        await SignInAsync(Password).Expect(429);

        await AdminAsync(Password, "reset", UserEmail).Fails($"is not an admin. The admins are: {AdminEmail}.");
        await AdminAsync("short", "reset", AdminEmail).Fails("password must");
        await SignInAsync(Password).Expect(429);

        await AdminAsync("", "reset", AdminEmail, "--only", "lockout").Succeeds("Cleared the lockout");
        Assert.Null((await SignInAsync(Password).Expect(200)).Find("data.token"));
        await admin.GetAsync("/api/admin/settings").Expect(200);

        await SignInAsync("not the password");
        await AdminAsync(NewPassword, "reset", AdminEmail).Succeeds("Removed the second factors");
        await admin.GetAsync("/api/admin/settings").Expect(401);
        var again = Anonymous.WithToken((await SignInAsync(NewPassword).Expect(200))["data.token"]);
        await again.GetAsync("/api/admin/settings").Expect(200);
        Assert.Equal(
            2,
            await Server.InDatabaseAsync(db => db.AuditEvents.CountAsync(entry => entry.Action == "admin.reset"))
        );
    }

    private Task<CommandRun> AdminAsync(string input, params string[] arguments) =>
        CommandLine.RunAsync(Server.Variables, ["admin", .. arguments], input);

    private Task<Reply> SignInAsync(string password) =>
        Anonymous.PostAsync("/api/admin/auth/login", new { email = AdminEmail, password });
}
