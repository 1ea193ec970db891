namespace Studio.Tests.SignIn.Gate;

public sealed class ZeroKnowledgeWays : ISignInWays
{
    public IEnumerable<SignInWay> Ways =>
        [
            new("Zero-knowledge, auth hash", "auth_password_enabled", (server, user) =>
                Task.FromResult(ApiWays.OnSessions(server, () => server.TryVaultLoginAsync(user.Email)))
            )
            {
                RegisterAsync = async (server, email) =>
                    await (await server.VaultRegisterAsync(email)).SteppedUpAsync(),
                GuessWrongAsync = (server, email) => server.TryVaultLoginAsync(email, "wrong"),
            },
        ];
}
