using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.SignIn.Gate;

/// <summary>Takes the last step of getting or using a credential, and says whether it worked.</summary>
internal delegate Task<bool> Attempt();

/// <param name="PrepareAsync">Takes every step but the last, while nothing is restricted yet.</param>
internal sealed record CredentialWay(string Name, Func<TestServer, TestUser, Task<Attempt>> PrepareAsync)
{
    public Func<TestServer, string, Task<TestUser>> RegisterAsync { get; init; } = Scenarios.RegisterAsync;

    /// <summary>The flag of the method that the credential comes from.</summary>
    public string MethodFlag { get; init; } = "auth_password_enabled";

    /// <summary>The switch of the API that the name starts with. For any other way, all of them.</summary>
    public string[] ApiSwitches =>
        Name.Split(',')[0] switch
        {
            "Sessions" => ["api.sessions.enabled"],
            "Collections" => ["api.collections.enabled"],
            "Organizations" => ["api.organizations.enabled"],
            "Zero-knowledge" => ["api.zero_knowledge.enabled"],
            _ =>
            [
                "api.sessions.enabled",
                "api.collections.enabled",
                "api.organizations.enabled",
                "api.zero_knowledge.enabled",
            ],
        };

    /// <summary>A sign-in has worked if there is a session that was not there before.</summary>
    public static CredentialWay Of(SignInWay way) => new(way.Name, async (server, user) =>
        {
            var signIn = await way.PrepareAsync(server, user);
            return async () =>
            {
                var before = await SessionsAsync(server, user);
                Succeeded(await signIn.TryAsync());
                return (await SessionsAsync(server, user)).Except(before).Any();
            };
        }) { RegisterAsync = way.RegisterAsync, MethodFlag = way.FeatureFlag };

    public static Attempt Sending(Func<Task<Reply>> request) => async () => Succeeded(await request());

    private static bool Succeeded(Reply reply)
    {
        Assert.True(reply.Status < 500, reply.ToString());
        return reply.Status < 300;
    }

    private static Task<List<Guid>> SessionsAsync(TestServer server, TestUser user) =>
        server.InDatabaseAsync(db =>
            db.Sessions.Where(session => session.AccountId == user.Id).Select(session => session.Id).ToListAsync()
        );
}
