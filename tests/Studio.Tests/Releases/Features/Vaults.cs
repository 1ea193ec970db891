namespace Studio.Tests.Releases.Features;

internal sealed class Vaults : IRecordedFeature
{
    private const string Email = "vault@example.com";
    private const string Unknown = "nobody@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var user = await stage.Server.VaultRegisterAsync(Email);
        notes["vault"] = await user.CreateVaultAsync();
        notes["refresh_token"] = user.RefreshToken;
        notes["step_up_token"] = (await user.SteppedUpAsync()).AccessToken;
        notes["salt"] = await SaltAsync(stage, Email);
        notes["decoy_salt"] = await SaltAsync(stage, Unknown);
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        Assert.Equal(notes["salt"], await SaltAsync(stage, Email));
        // If only made-up salts changed with an upgrade, they would show which addresses have no account.
        Assert.Equal(notes["decoy_salt"], await SaltAsync(stage, Unknown));

        var login = await stage.Server.TryVaultLoginAsync(Email).Expect(200);
        Assert.Equal(VaultScenarios.Blob("private"), login["encryptedPrivateKey"]);
        Assert.Equal(VaultScenarios.Blob("vault key"), login["vaults.0.encryptedVaultKey"]);

        await stage.As(notes["step_up_token"]).DeleteAsync($"/api/v1/vaults/{notes["vault"]}").Expect(204);
        await stage.Server.VaultRefreshAsync(notes["refresh_token"]).Expect(200);
    }

    private static async Task<string> SaltAsync(Stage stage, string email) =>
        (await stage.Anonymous.GetAsync($"/api/v1/auth/prelogin?email={email}").Expect(200))["salt"];
}
