using Studio.Auth.Accounts;
using Studio.Auth.Tokens;

namespace Studio.Auth.SignIn;

/// <summary>The session that a caller wants, should the gate let them in.</summary>
public sealed record SessionRequest(Audience Audience)
{
    public string? DeviceName { get; init; }
}

public abstract record SignInOutcome;

/// <param name="RefreshToken">Null on the APIs that have none.</param>
public sealed record SignedIn(AccountView Account, Guid SessionId, IssuedToken AccessToken, IssuedToken? RefreshToken) : SignInOutcome
{
    public const string CredentialsDroppedNotice =
        "This address had not been verified, so the password, sessions, API keys and linked sign-ins from before were removed. You can choose a new password now.";

    /// <summary>This sign-in first proved the mailbox, and what was attached to the account before is gone.</summary>
    public bool CredentialsDropped { get; init; }
}

/// <param name="Challenge">Opaque. It opens the second step of this sign-in and nothing else.</param>
/// <param name="Methods">What the account can answer with.</param>
public sealed record SecondFactorOwed(string Challenge, IReadOnlyList<string> Methods) : SignInOutcome;
