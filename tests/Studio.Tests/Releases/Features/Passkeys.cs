namespace Studio.Tests.Releases.Features;

internal sealed class Passkeys : IRecordedFeature
{
    private const string Email = "passkey@example.com";
    private const string Register = "/api/v1/auth/passkeys/register";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var user = await stage.Server.RegisterVerifiedAsync(Email);
        using var passkey = new SoftwarePasskey(Stage.PublicUrl);
        var prompt = await user.Api.PostAsync($"{Register}/options").Expect(200);
        var answer = new { challenge_id = prompt["challenge_id"], credential = passkey.Create(prompt.Find("options")) };
        await user.Api.PostAsync(Register, answer).Expect(201);
        await passkey.SignInAsync(stage.Server).Expect(200);
        notes["passkey"] = passkey.Save();
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        using var passkey = SoftwarePasskey.Load(Stage.PublicUrl, notes["passkey"]);
        Assert.Equal(Email, (await passkey.SignInAsync(stage.Server).Expect(200))["user.email"]);
        Assert.Contains("webauthn", (await stage.Server.TryLoginAsync(Email)).Texts("methods"));
    }

    public Task UseImportedAsync(Stage stage, Notes notes) => UseAsync(stage, notes);
}
