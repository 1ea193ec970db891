using CsCheck;
using static System.TimeSpan;

namespace Studio.Tests.Properties;

/// <summary>
/// Random histories of one account, played against the server and against the rules as the manual states them.
/// </summary>
public sealed class SessionModelProperties : ServerTest
{
    private static readonly TimeSpan AccessLife = FromMinutes(15),
        RefreshLife = FromDays(1),
        RaceWindow = FromSeconds(10);
    private static readonly TimeSpan[] Waits =
    [
        FromSeconds(1),
        RaceWindow,
        AccessLife - FromSeconds(1),
        AccessLife,
        RefreshLife - FromSeconds(1),
        RefreshLife,
    ];

    private readonly List<ModelSession> sessions = [];
    private readonly HashSet<string?> outcomes = [];
    private string email = "",
        password = "";
    private int histories,
        resets;

    private enum Step
    {
        SignIn,
        Refresh,
        Replay,
        Revoke,
        Reset,
        Wait,
    }

    private DateTimeOffset Now => Server.Clock.GetUtcNow();

    [Fact]
    public async Task The_server_agrees_with_the_model()
    {
        await Server.UseMailServerAsync();
        await Server.SetAsync(("refresh_token_ttl_days", 1));
        var step = Gen.OneOf(
            Step.SignIn,
            Step.SignIn,
            Step.Refresh,
            Step.Refresh,
            Step.Refresh,
            Step.Replay,
            Step.Replay,
            Step.Revoke,
            Step.Reset,
            Step.Wait,
            Step.Wait,
            Step.Wait
        );

        await Gen.Select(step, Gen.Int[0, 59])
            .Array[15, 25]
            .CheckAsync(20, async history =>
            {
                (email, password, resets) = ($"user{histories++}@example.com", Password, 0);
                sessions.Clear();
                sessions.Add(new(await Server.RegisterAsync(email), Now));
                foreach (var (kind, choice) in history)
                {
                    await TakeAsync(kind, sessions[^(1 + (choice % Math.Min(2, sessions.Count)))], choice / 2);
                    foreach (var session in sessions)
                        await session.User.Api.MeAsync().Expect(IsAccepted(session) ? 200 : 401);
                }
                foreach (var session in sessions)
                    await RefreshAsync(session);
            });

        Assert.Superset(new HashSet<string?> { "refresh_token_spent", "refresh_token_reused" }, outcomes);
    }

    private bool IsAccepted(ModelSession session) => !session.Ended && Now < session.IssuedAt + AccessLife;

    private bool IsRenewable(ModelSession session) => !session.Ended && Now < session.IssuedAt + RefreshLife;

    private async Task TakeAsync(Step step, ModelSession session, int choice)
    {
        switch (step)
        {
            case Step.SignIn:
                sessions.Add(new(await Server.LoginAsync(email, password), Now));
                break;
            case Step.Refresh:
                await RefreshAsync(session);
                break;
            case Step.Replay when session.SpentToken is { } spent:
                outcomes.Add((await Server.RefreshAsync(spent).Expect(401)).ErrorCode);
                session.Ended |= Now > session.IssuedAt + RaceWindow;
                break;
            case Step.Revoke:
                await session.User.Api.PostAsync("/api/v1/auth/logout").Expect(IsAccepted(session) ? 200 : 401);
                session.Ended |= IsAccepted(session);
                break;
            // An address gets five requested mails an hour.
            case Step.Reset when resets < 4:
                password = $"{Password} {resets++}";
                await Anonymous
                    .PostAsync(
                        "/api/v1/auth/reset-password",
                        new { token = await Server.ResetTokenAsync(email), password }
                    )
                    .Expect(200);
                sessions.ForEach(each => each.Ended = true);
                break;
            default:
                Server.Clock.Advance(Waits[choice % Waits.Length]);
                break;
        }
    }

    private async Task RefreshAsync(ModelSession session)
    {
        var reply = await Server.RefreshAsync(session.User.RefreshToken).Expect(IsRenewable(session) ? 200 : 401);
        if (reply.Status == 200)
        {
            (session.SpentToken, session.User, session.IssuedAt) = (
                session.User.RefreshToken,
                TestUser.From(Server, reply),
                Now
            );
        }
    }

    private sealed class ModelSession(TestUser user, DateTimeOffset issuedAt)
    {
        public TestUser User { get; set; } = user;
        public DateTimeOffset IssuedAt { get; set; } = issuedAt;
        public string? SpentToken { get; set; }
        public bool Ended { get; set; }
    }
}
