using System.Text.Json;
using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Sessions;

/// <summary>Times in this API are Unix milliseconds.</summary>
internal sealed record UserReply(
    string Id,
    string Email,
    string? Name,
    bool IsVerified,
    bool IsAnonymous,
    IReadOnlyList<string> Roles,
    JsonElement Metadata,
    JsonElement AppMetadata,
    JsonElement Data,
    long CreatedAt,
    long UpdatedAt
) : IReply
{
    public static UserReply Of(AccountView account) =>
        new(
            account.Id,
            account.Email,
            account.Name,
            account.Verified,
            account.IsGuest,
            account.Roles,
            ApiJson.FromStored(account.Metadata),
            ApiJson.FromStored(account.AppMetadata),
            ApiJson.FromStored(account.Fields),
            account.CreatedAt.ToUnixMilliseconds(),
            account.UpdatedAt.ToUnixMilliseconds()
        );
}

[JsonDerivedType(typeof(TokenPairReply))]
[JsonDerivedType(typeof(TotpRequiredReply))]
[JsonDerivedType(typeof(SetupRequiredReply))]
[JsonDerivedType(typeof(VerificationRequiredReply))]
internal abstract record SessionReply : IReply
{
    public static SessionReply Of(SignInOutcome outcome) =>
        outcome switch
        {
            SecondFactorRequired owed => new TotpRequiredReply(true, owed.Challenge, owed.Methods),
            EnrolmentRequired owed => SetupRequiredReply.Of(owed),
            _ => TokenPairReply.Of((SignedIn)outcome),
        };

    public static SessionReply Of(Registered registered) =>
        registered.Outcome is { } outcome
            ? Of(outcome)
            : new VerificationRequiredReply(true, UserReply.Of(registered.Account));
}

internal sealed record TokenPairReply(
    string AccessToken,
    string? RefreshToken,
    string TokenType,
    int ExpiresIn,
    UserReply User
) : SessionReply
{
    /// <summary>
    /// Set when this sign-in first proved the address, and what was attached to the account before has been dropped.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool CredentialsReset { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Message => CredentialsReset ? SignedIn.CredentialsDroppedNotice : null;

    public static TokenPairReply Of(SignedIn signedIn) =>
        new(
            signedIn.AccessToken.Value,
            signedIn.RefreshToken?.Value,
            "Bearer",
            (int)signedIn.AccessToken.Lifetime.TotalSeconds,
            UserReply.Of(signedIn.Account)
        )
        {
            CredentialsReset = signedIn.CredentialsDropped,
        };
}

internal sealed record TotpRequiredReply(bool TotpRequired, string TotpToken, IReadOnlyList<string> Methods)
    : SessionReply;

/// <param name="SetupToken">A bearer token that opens only enrolment. Afterwards the user signs in again.</param>
internal sealed record SetupRequiredReply(
    bool TwoFactorSetupRequired,
    string SetupToken,
    IReadOnlyList<FactorKind> AllowedMethods
) : SessionReply
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool CredentialsReset { get; init; }

    public static SetupRequiredReply Of(EnrolmentRequired owed) =>
        new(true, owed.Token, owed.Methods) { CredentialsReset = owed.CredentialsDropped };
}

internal sealed record VerificationRequiredReply(bool VerificationRequired, UserReply User) : SessionReply;

internal sealed record OwnSessionReply(
    Guid Id,
    bool Current,
    Audience Api,
    SignInMethod Method,
    bool Impersonated,
    string? Ip,
    string? UserAgent,
    string? DeviceName,
    long CreatedAt,
    long LastActiveAt,
    long ExpiresAt
)
{
    public static OwnSessionReply Of(SessionView session, Caller caller) =>
        new(
            session.Id,
            session.Id == caller.Session?.Id,
            session.Audience,
            session.Method,
            session.ImpersonatedBy is not null,
            session.Ip,
            session.UserAgent,
            session.DeviceName,
            session.CreatedAt.ToUnixMilliseconds(),
            session.LastActiveAt.ToUnixMilliseconds(),
            session.ExpiresAt.ToUnixMilliseconds()
        );
}
