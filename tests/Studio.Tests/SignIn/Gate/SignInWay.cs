namespace Studio.Tests.SignIn.Gate;

/// <summary>The rows that one API or feature adds to the matrix. Every class with this interface is found.</summary>
public interface ISignInWays
{
    IEnumerable<SignInWay> Ways { get; }
}

/// <summary>A sign-in that has all it needs and has not been tried yet.</summary>
/// <param name="AnswerAsync">Takes the reply to the first step and a TOTP code.</param>
public sealed record SignInAttempt(Func<Task<Reply>> TryAsync, Func<Reply, string, Task<Reply>> AnswerAsync);

/// <param name="FeatureFlag">The setting that turns this way off.</param>
/// <param name="PrepareAsync">
/// Gets the proof, such as a mailed token, while the account is still in good standing.
/// </param>
public sealed record SignInWay(
    string Name,
    string FeatureFlag,
    Func<TestServer, TestUser, Task<SignInAttempt>> PrepareAsync
)
{
    /// <summary>Makes an account of the kind that this way is for, signed in so that it can enrol a factor.</summary>
    public Func<TestServer, string, Task<TestUser>> RegisterAsync { get; init; } = Scenarios.RegisterAsync;

    public Func<TestServer, string, Task<Reply>> GuessWrongAsync { get; init; } =
        (server, email) => server.TryLoginAsync(email, "wrong");

    /// <summary>It verifies the address, so it works while verification is required.</summary>
    public bool ProvesMailbox { get; init; }

    /// <summary>The gate's named exemptions for this way.</summary>
    public IReadOnlyList<AccountState> ExemptFrom { get; init; } = [];
}

public enum AccountState
{
    Normal,
    SecondFactor,
    SecondFactorWhileEnrolmentIsOff,
    Disabled,
    Locked,
    UnverifiedWhileRequired,
    MethodOff,
}
