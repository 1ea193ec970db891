using Studio.Auth.Credentials.SecondFactors;
using Studio.Data;

namespace Studio.Auth.Organizations.Policy;

/// <summary>How one member stands against the organization's policy.</summary>
/// <param name="Missing">Stable names of what the member still owes.</param>
/// <param name="GraceEndsAt">Null when the policy requires nothing.</param>
public sealed record Compliance(
    bool IsRequired,
    IReadOnlyList<FactorKind> Factors,
    IReadOnlyList<string> Missing,
    DateTime? GraceEndsAt
)
{
    public bool IsCompliant => Missing.Count == 0;

    internal static Compliance Of(Organization organization, Membership membership, FactorInventory enrolled)
    {
        if (organization.FactorRequiredSince is not { } since)
            return new(IsRequired: false, enrolled.Factors, [], null);

        var missing = new List<string>();
        if (!enrolled.Factors.Intersect(organization.AllowedFactors).Any())
            missing.Add("allowed_method");
        if (organization.RequiresRecoveryCodes && !enrolled.HasRecoveryCodes)
            missing.Add("backup_codes");

        // Someone who joins later gets the same time as everyone else had.
        var start = membership.JoinedAt > since ? membership.JoinedAt : since;
        return new(IsRequired: true, enrolled.Factors, missing, start.AddDays(organization.GracePeriodDays));
    }

    /// <summary>The members for whom <see cref="Of"/> finds something missing, as a query.</summary>
    internal static IQueryable<Membership> Breaches(StudioDb db, Organization organization)
    {
        var required = organization.FactorRequiredSince is not null;
        var allowed = organization.AllowedFactors;
        var needsCodes = organization.RequiresRecoveryCodes;
        return db.Memberships.Where(row =>
            required
            && row.OrganizationId == organization.Id
            && (
                !db.SecondFactors.Any(factor => factor.AccountId == row.AccountId && allowed.Contains(factor.Kind))
                || (needsCodes && !db.RecoveryCodes.Any(code => code.AccountId == row.AccountId && code.UsedAt == null))
            )
        );
    }
}
