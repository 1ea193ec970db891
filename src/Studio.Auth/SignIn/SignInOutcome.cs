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
public sealed record SignedIn(AccountView Account, Guid SessionId, IssuedToken AccessToken, IssuedToken? RefreshToken) : SignInOutcome;

/// <param name="Challenge">Opaque. It opens the second step of this sign-in and nothing else.</param>
/// <param name="Methods">What the account can answer with.</param>
public sealed record SecondFactorOwed(string Challenge, IReadOnlyList<string> Methods) : SignInOutcome;
