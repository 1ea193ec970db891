namespace Studio.Tests.Releases.Features;

internal sealed class PendingLinks : IRecordedFeature
{
    private const string Auth = "/api/v1/auth";
    private const string NewPassword = "a different passphrase";
    private const string Unverified = "unverified@example.com";
    private const string Forgetful = "forgetful@example.com";
    private const string ByMail = "by-mail@example.com";
    private const string Moved = "moved@example.com";
    private const string Created = "created@example.com";
    private const string Invited = "invited@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var server = stage.Server;
        await server.RegisterAsync(Unverified);
        notes["verify"] = (await server.LastMailAsync("Verify", Unverified)).Token;

        await server.RegisterVerifiedAsync(Forgetful);
        notes["reset"] = await server.ResetTokenAsync(Forgetful);

        await server.RegisterVerifiedAsync(ByMail);
        notes["magic_link"] = await server.MagicLinkTokenAsync(ByMail);
        notes["code"] = (await server.SignInCodeMailAsync(ByMail)).Code;

        var mover = await server.RegisterVerifiedAsync("mover@example.com");
        await mover.Api.PostAsync($"{Auth}/change-email", new { email = Moved, password = Password }).Expect(200);
        notes["email_change"] = (await server.LastMailAsync("Confirm", Moved)).Token;

        var admin = await server.AdminAsync();
        await admin.PostAsync("/api/admin/users/users/invite", new { email = Created }).Expect(200);
        notes["first_password"] = new Uri((await server.LastMailAsync("invited", Created)).Link).PathAndQuery;

        await server.CreateCollectionAsync("partners");
        await admin.PatchAsync("/api/collections/partners", new { registration_mode = "invite" }).Expect(200);
        notes["invitation"] = (await server.InviteToRegisterAsync("partners", Invited))["data.token"];
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var anyone = stage.Anonymous;
        await anyone.PostAsync($"{Auth}/verify-email", new { token = notes["verify"] }).Expect(200);
        Assert.Equal("true", (await stage.Server.TryLoginAsync(Unverified))["user.is_verified"]);

        await anyone
            .PostAsync($"{Auth}/reset-password", new { token = notes["reset"], password = NewPassword })
            .Expect(200);
        await stage.Server.LoginAsync(Forgetful, NewPassword);

        Assert.Equal(
            ByMail,
            (await anyone.PostAsync($"{Auth}/magic-link/verify", new { token = notes["magic_link"] }))["user.email"]
        );
        await anyone.PostAsync("/api/auth/users/otp/auth", new { email = ByMail, code = notes["code"] }).Expect(200);

        await anyone.PostAsync($"{Auth}/confirm-email-change", new { token = notes["email_change"] }).Expect(200);
        await stage.Server.LoginAsync(Moved);

        var page = await new FormBrowser(stage.Server).OpenAsync(notes["first_password"]).Expect(200);
        await page.SubmitAsync(page.Texts("form button:not([type=button])")[0], ("password", NewPassword));
        await stage.Server.LoginAsync(Created, NewPassword);

        await anyone.PostAsync("/api/auth/partners/register", new { email = Invited, password = Password }).Expect(422);
        var invited = new
        {
            email = Invited,
            password = Password,
            invite_token = notes["invitation"],
        };
        await anyone.PostAsync("/api/auth/partners/register", invited).Expect(200);
    }
}
