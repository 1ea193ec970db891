namespace Studio.Tests.Releases.Features;

internal sealed class Authenticators : IRecordedFeature
{
    private const string Email = "authenticator@example.com";
    private const string Verify = "/api/v1/auth/2fa/verify";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var app = await AuthenticatorApp.EnrolAsync(stage.Server, await stage.Server.RegisterVerifiedAsync(Email));
        notes["secret"] = app.Secret;
        notes["spent_recovery_code"] = app.RecoveryCodes[0];
        notes["recovery_code"] = app.RecoveryCodes[1];
        await RecoverAsync(stage, notes["spent_recovery_code"]).Expect(200);
        notes["challenge"] = await ChallengeAsync(stage);

        var enrolling = await stage.Server.RegisterAsync("enrolling@example.com");
        notes["enrolling_token"] = enrolling.AccessToken;
        var setup = await enrolling.Api.PostAsync("/api/v1/auth/2fa/setup").Expect(200);
        notes["enrolling_secret"] = new AuthenticatorApp(setup["otpauth_url"], stage.Server.Clock).Secret;
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        await PassAsync(stage, notes, notes["challenge"]);
        var first = new { code = stage.TotpCode(notes["enrolling_secret"]) };
        await stage.As(notes["enrolling_token"]).PostAsync("/api/v1/auth/2fa/enable", first).Expect(200);
    }

    public async Task UseImportedAsync(Stage stage, Notes notes) =>
        await PassAsync(stage, notes, await ChallengeAsync(stage));

    private static async Task PassAsync(Stage stage, Notes notes, string challenge)
    {
        await stage
            .Anonymous.PostAsync(Verify, new { totp_token = challenge, code = stage.TotpCode(notes["secret"]) })
            .Expect(200);
        await RecoverAsync(stage, notes["spent_recovery_code"]).Expect(401);
        await RecoverAsync(stage, notes["recovery_code"]).Expect(200);
    }

    private static async Task<string> ChallengeAsync(Stage stage) =>
        (await stage.Server.TryLoginAsync(Email).Expect(200))["totp_token"];

    private static async Task<Reply> RecoverAsync(Stage stage, string code) =>
        await stage.Anonymous.PostAsync(Verify, new { totp_token = await ChallengeAsync(stage), recovery_code = code });
}
