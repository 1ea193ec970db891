using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.SignIn.Gate;

/// <summary>
/// Every way to sign in, crossed with every state of an account. The verdict is read from the database, not from the
/// reply.
/// </summary>
[Trait("Suite", "Quick")]
public sealed class SignInMatrixTests : ServerTest
{
    internal static readonly List<SignInWay> Ways =
    [
        .. typeof(ISignInWays)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISignInWays)))
            .Select(Activator.CreateInstance)
            .OfType<ISignInWays>()
            .SelectMany(group => group.Ways),
    ];

    private enum Outcome
    {
        Refused,
        Challenged,
        SignedIn,
    }

    public static TheoryData<AccountState> States => [.. Enum.GetValues<AccountState>()];

    [Theory]
    [MemberData(nameof(States))]
    public async Task Every_way_to_sign_in_respects(AccountState state)
    {
        await Server.UseMailServerAsync();
        await Server.SetAsync(("lockout_max_attempts", 1));
        var (expected, actual) = (new List<string>(), new List<string>());

        foreach (var (way, index) in Ways.Select((way, index) => (way, index)))
        {
            await Server.SetAsync([
                ("require_email_verification", false),
                .. Ways.Select(other => other.FeatureFlag)
                    .Append("auth.mfa.enabled")
                    .Distinct()
                    .Select(flag => (flag, (object?)true)),
            ]);
            expected.Add($"{way.Name}: {Expected(way, state)}");
            actual.Add($"{way.Name}: {await TryAsync(way, state, $"user{index}@example.com")}");
        }

        Assert.NotEmpty(actual);
        Assert.Equal(string.Join('\n', expected), string.Join('\n', actual));
    }

    private static Outcome Expected(SignInWay way, AccountState state) =>
        state switch
        {
            _ when way.ExemptFrom.Contains(
                    state is AccountState.SecondFactorWhileEnrolmentIsOff ? AccountState.SecondFactor : state
                ) => Outcome.SignedIn,
            AccountState.Normal => Outcome.SignedIn,
            AccountState.SecondFactor or AccountState.SecondFactorWhileEnrolmentIsOff => Outcome.Challenged,
            AccountState.UnverifiedWhileRequired when way.ProvesMailbox => Outcome.SignedIn,
            _ => Outcome.Refused,
        };

    private async Task<Outcome> TryAsync(SignInWay way, AccountState state, string email)
    {
        var user = await way.RegisterAsync(Server, email);
        var app = state is AccountState.SecondFactor or AccountState.SecondFactorWhileEnrolmentIsOff
            ? await AuthenticatorApp.EnrolAsync(Server, user)
            : null;
        var attempt = await way.PrepareAsync(Server, user);
        await PutInStateAsync(user, way, state);
        var before = await SessionsAsync(user);
        async Task<bool> OpenedSessionAsync() => (await SessionsAsync(user)).Except(before).Any();

        var reply = await attempt.TryAsync();

        Assert.True(reply.Status < 500, $"{way.Name}: {reply}");
        if (await OpenedSessionAsync())
            return Outcome.SignedIn;
        if (app is null)
            return Outcome.Refused;

        await attempt.AnswerAsync(reply, app.NextCode());
        return await OpenedSessionAsync() ? Outcome.Challenged : Outcome.Refused;
    }

    private async Task PutInStateAsync(TestUser user, SignInWay way, AccountState state)
    {
        switch (state)
        {
            case AccountState.SecondFactorWhileEnrolmentIsOff:
                await Server.SetAsync(("auth.mfa.enabled", false));
                break;
            case AccountState.Disabled:
                // The admin API would also drop the proof, and then the gate itself would go untested.
                await Server.InDatabaseAsync(db =>
                    db.Accounts.Where(account => account.Id == user.Id)
                        .ExecuteUpdateAsync(set => set.SetProperty(account => account.Disabled, true))
                );
                break;
            case AccountState.Locked:
                await way.GuessWrongAsync(Server, user.Email).Expect(401);
                break;
            case AccountState.UnverifiedWhileRequired:
                await (await Server.AdminAsync()).PatchAsync(user.AdminPath, new { verified = false }).Expect(200);
                await Server.SetAsync(("require_email_verification", true));
                break;
            case AccountState.MethodOff:
                await Server.SetAsync((way.FeatureFlag, false));
                break;
        }
    }

    private Task<List<Guid>> SessionsAsync(TestUser user) =>
        Server.InDatabaseAsync(db =>
            db.Sessions.Where(session => session.AccountId == user.Id).Select(session => session.Id).ToListAsync()
        );
}
