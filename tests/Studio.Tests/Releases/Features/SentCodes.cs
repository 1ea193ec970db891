namespace Studio.Tests.Releases.Features;

/// <summary>The SMS and email factors, with a trusted device and security questions.</summary>
internal sealed class SentCodes : IRecordedFeature
{
    private const string Texted = "texted@example.com";
    private const string Mailed = "mailed@example.com";
    private const string Recovery = "/v1/auth/recovery";

    private static readonly Dictionary<string, string> Answers = new()
    {
        ["first_pet"] = "Rex",
        ["toy"] = "Bamse",
        ["teacher"] = "Ødegård",
    };

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var server = stage.Server;
        var texted = await server.SignUpAsync(Texted);
        await server.EnrolPhoneAsync(texted.Api);
        await texted.Api.SendAsync("PUT", $"{Recovery}/questions", new { answers = Answers }).Expect(200);
        var challenge = await server
            .StartChallengeAsync(await server.TryOrganizationLoginAsync(Texted), "sms")
            .Expect(200);
        var trusted = await server
            .AnswerAsync(challenge, new { code = await server.LastSmsCodeAsync(), trust_device = true })
            .Expect(200);
        notes["device_token"] = trusted["device_token"];

        var mailed = await server.SignUpAsync(Mailed);
        var setup = await mailed.Api.PostAsync("/v1/auth/2fa/email/setup").Expect(200);
        var code = (await server.LastMailAsync("verification code", Mailed)).Code;
        await mailed
            .Api.PostAsync("/v1/auth/2fa/email/verify", new { verification_id = setup["verification_id"], code })
            .Expect(200);
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var trusted = await stage
            .Server.TryOrganizationLoginAsync(Texted, deviceToken: notes["device_token"])
            .Expect(200);
        Assert.NotNull(trusted.Find("refresh_token"));

        await PassAsync(stage, Texted, stage.Server.LastSmsCodeAsync);
        await PassAsync(stage, Mailed, async () =>
            (await stage.Server.LastMailAsync("verification code", Mailed)).Code
        );

        var started = await stage
            .Anonymous.PostAsync($"{Recovery}/initiate", new { email = Texted, method = "security_questions" })
            .Expect(200);
        await stage
            .Anonymous.PostAsync($"{Recovery}/verify", new { recovery_id = started["recovery_id"], answers = Answers })
            .Expect(200);
    }

    public async Task UseImportedAsync(Stage stage, Notes notes)
    {
        await PassAsync(stage, Texted, stage.Server.LastSmsCodeAsync);
        Assert.Contains("email", (await stage.Server.TryLoginAsync(Mailed)).Texts("methods"));
    }

    private static async Task PassAsync(Stage stage, string email, Func<Task<string>> readCode)
    {
        var challenge = (await stage.Server.TryLoginAsync(email).Expect(200))["totp_token"];
        await stage.Anonymous.PostAsync("/api/v1/auth/2fa/challenge", new { totp_token = challenge }).Expect(200);
        await stage
            .Anonymous.PostAsync("/api/v1/auth/2fa/verify", new { totp_token = challenge, code = await readCode() })
            .Expect(200);
    }
}
