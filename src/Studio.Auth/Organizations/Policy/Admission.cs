using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.Tenants;

namespace Studio.Auth.Organizations.Policy;

/// <summary>
/// A member at the gate of one organization: where their tokens will point, and what its policy asks of them.
/// </summary>
internal sealed class Admission(
    Membership membership,
    OrganizationEnvironment environment,
    Compliance compliance,
    DateTime now
)
{
    public Membership Membership => membership;
    public Organization Organization => membership.Organization;
    public bool IsCompliant => compliance.IsCompliant;
    public bool HasAcceptedFactor => compliance.Factors.Any(Accepts);

    /// <summary>Past the grace period with nothing enrolled that the policy accepts.</summary>
    public bool OwesEnrolment => IsEnforced && !compliance.IsCompliant;

    private bool IsEnforced => compliance.GraceEndsAt <= now;

    /// <summary>Null for the organization or the environment means the one that the member used last.</summary>
    public static async Task<Result<Admission>> ReadAsync(
        Transaction transaction,
        Account account,
        long? organizationId,
        string? environmentName
    )
    {
        // The one used last, or else the first one joined.
        var membership = await transaction
            .Db.Memberships.Include(row => row.Organization)
            .Where(row =>
                row.AccountId == account.Id && (organizationId == null || row.OrganizationId == organizationId)
            )
            .OrderBy(row => row.LastUsedAt == null)
            .ThenByDescending(row => row.LastUsedAt)
            .ThenBy(row => row.JoinedAt)
            .FirstOrDefaultAsync();
        if (membership is null)
            return MemberFailures.NotAMember;

        var wanted = environmentName?.Trim() ?? membership.LastEnvironment ?? OrganizationEnvironments.Live;
        if (
            await OrganizationEnvironments.FindAsync(transaction, membership.OrganizationId, wanted)
            is not { } environment
        )
        {
            return Failures.Invalid("environment", "is not an environment of this organization");
        }

        var compliance = Compliance.Of(
            membership.Organization,
            membership,
            membership.Organization.FactorRequiredSince is null
                ? new([], false)
                : await FactorInventory.ReadAsync(transaction.Db, account.Id)
        );
        return new Admission(membership, environment, compliance, transaction.Now);
    }

    /// <summary>Whether the policy counts this factor. A recovery code stands for whichever factor was lost.</summary>
    public bool Accepts(FactorKind factor) =>
        !compliance.IsRequired || factor is FactorKind.RecoveryCode || Organization.AllowedFactors.Contains(factor);

    public Failure? Refuse(Session session) =>
        Refuse(
            session.TrustedFactor is { } trusted && session.TrustedInOrganization == Organization.Id
                ? [.. session.PassedFactors, trusted]
                : session.PassedFactors
        );

    /// <param name="passed">The factors that count in this organization.</param>
    public Failure? Refuse(IReadOnlyList<FactorKind> passed)
    {
        if (OwesEnrolment)
            return RequiredFactorFailures.EnrolmentRequired;
        if (IsEnforced && !passed.Any(Accepts))
            return PolicyFailures.PolicyFactorRequired;
        return null;
    }

    /// <param name="chosen">
    /// The user picked this place just now, so it becomes their default. A background refresh is no such choice.
    /// </param>
    public OrganizationScope Enter(Session session, bool chosen)
    {
        session.OrganizationId = membership.OrganizationId;
        session.Environment = environment.Slug;
        if (chosen)
        {
            membership.LastUsedAt = now;
            membership.LastEnvironment = environment.Slug;
        }
        return new(membership.OrganizationId, EnvironmentView.Of(environment), membership.Role, [.. membership.Labels]);
    }
}
