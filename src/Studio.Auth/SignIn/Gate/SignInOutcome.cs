using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Tokens;

namespace Studio.Auth.SignIn.Gate;

/// <summary>The session that a caller wants, should the gate let them in.</summary>
public sealed record SessionRequest(Audience Audience)
{
    public string? DeviceName { get; init; }

    /// <summary>For the Organizations API. Null means the one used last, and so does a null environment.</summary>
    public long? OrganizationId { get; init; }
    public string? Environment { get; init; }

    /// <summary>From a device that was trusted at an earlier challenge.</summary>
    public string? DeviceToken { get; init; }
}

public abstract record SignInOutcome;

/// <param name="RefreshToken">Null on the APIs that have none.</param>
public sealed record SignedIn(AccountView Account, Guid SessionId, IssuedToken AccessToken, IssuedToken? RefreshToken)
    : SignInOutcome
{
    public const string CredentialsDroppedNotice =
        "This email address had not been verified, so the password, sessions, "
        + "API keys and linked sign-ins from before were removed. You can choose a new password now.";

    /// <summary>This sign-in first proved the mailbox, and what was attached to the account before is gone.</summary>
    public bool CredentialsDropped { get; init; }

    /// <summary>Null unless the session is for an organization.</summary>
    public OrganizationScope? Organization { get; init; }
}

/// <param name="Challenge">Opaque. It opens the second step of this sign-in and nothing else.</param>
/// <param name="Methods">What the account can answer with.</param>
public sealed record SecondFactorRequired(string Challenge, IReadOnlyList<string> Methods) : SignInOutcome;

/// <summary>The server or an organization requires a second factor that the user has not enrolled.</summary>
/// <param name="Token">Opaque. It opens enrolment and nothing else.</param>
public sealed record EnrolmentRequired(string Token, IReadOnlyList<FactorKind> Methods) : SignInOutcome
{
    /// <inheritdoc cref="SignedIn.CredentialsDropped"/>
    public bool CredentialsDropped { get; init; }
}
