using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.SignIn.Challenges;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Organizations;

internal sealed record EnvironmentReply(string Id, string Name, string Slug, string DisplayName) : IReply
{
    public static EnvironmentReply Of(EnvironmentView environment) =>
        new(environment.Slug, environment.Name, environment.Slug, environment.Name);
}

[JsonDerivedType(typeof(OrganizationTokensReply))]
[JsonDerivedType(typeof(TwoFactorRequiredReply))]
[JsonDerivedType(typeof(TwoFactorSetupRequiredReply))]
[JsonDerivedType(typeof(AwaitingVerificationReply))]
[JsonDerivedType(typeof(FactorPassedReply))]
internal abstract record OrganizationSessionReply : IReply
{
    /// <summary>Set in the reply to a challenge.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Success { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? DeviceToken { get; init; }

    public static OrganizationSessionReply Of(SignInOutcome outcome) =>
        outcome switch
        {
            SecondFactorRequired owed => new TwoFactorRequiredReply(
                true,
                owed.Challenge,
                OrganizationsApi.NamesOf(owed.Methods)
            ),
            EnrolmentRequired owed => new TwoFactorSetupRequiredReply(true, owed.Token, owed.Methods),
            _ => OrganizationTokensReply.Of((SignedIn)outcome),
        };

    public static OrganizationSessionReply Of(Registered registered) =>
        registered.Outcome is { } outcome ? Of(outcome) : new AwaitingVerificationReply(true, registered.Account.Id);

    public static OrganizationSessionReply Of(AnsweredChallenge answered) =>
        (
            answered.SignIn is { } outcome
                ? Of(outcome)
                : new FactorPassedReply("This session has passed a second factor.")
        ) with
        {
            Success = true,
            DeviceToken = answered.DeviceToken,
        };
}

internal sealed record OrganizationTokensReply(
    string AccessToken,
    string? RefreshToken,
    long AccessExpiresAt,
    long? RefreshExpiresAt,
    string UserId,
    long? OrgId,
    EnvironmentReply? Environment
) : OrganizationSessionReply
{
    public static OrganizationTokensReply Of(SignedIn session) =>
        new(
            session.AccessToken.Value,
            session.RefreshToken?.Value,
            session.AccessToken.ExpiresAt.ToUnixSeconds(),
            session.RefreshToken?.ExpiresAt.ToUnixSeconds(),
            session.Account.Id,
            session.Organization?.OrganizationId,
            session.Organization is { } scope ? EnvironmentReply.Of(scope.Environment) : null
        );
}

/// <param name="AccessToken">It opens only the challenge routes.</param>
internal sealed record TwoFactorRequiredReply(bool TwoFactorRequired, string AccessToken, IReadOnlyList<string> Methods)
    : OrganizationSessionReply;

/// <param name="AccessToken">It opens only enrolment.</param>
internal sealed record TwoFactorSetupRequiredReply(
    bool TwoFactorSetupRequired,
    string AccessToken,
    IReadOnlyList<FactorKind> AllowedMethods
) : OrganizationSessionReply;

internal sealed record AwaitingVerificationReply(bool VerificationRequired, string UserId) : OrganizationSessionReply;

internal sealed record FactorPassedReply(string Message) : OrganizationSessionReply;
