using System.Text.Json.Nodes;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Policy;

public sealed record PolicyView(
    long OrganizationId,
    bool Required,
    IReadOnlyList<FactorKind> AllowedMethods,
    int GracePeriodDays,
    bool RequireBackupCodes,
    int RememberDeviceDays,
    DateTime UpdatedAt,
    string? UpdatedBy
)
{
    internal static PolicyView Of(Organization organization) =>
        new(
            organization.Id,
            organization.FactorRequiredSince is not null,
            [.. organization.AllowedFactors],
            organization.GracePeriodDays,
            organization.RequiresRecoveryCodes,
            organization.RememberDeviceDays,
            organization.PolicyUpdatedAt,
            organization.PolicyUpdatedBy
        );
}

/// <summary>Null leaves a value as it is.</summary>
public sealed record PolicyChange(
    bool? Required = null,
    IReadOnlyList<FactorKind>? AllowedMethods = null,
    int? GracePeriodDays = null,
    bool? RequireBackupCodes = null,
    int? RememberDeviceDays = null
);

[Service]
public sealed class TwoFactorPolicy(Store store) : IFactorPolicy
{
    public static readonly IReadOnlyList<FactorKind> AllFactors =
    [
        FactorKind.Totp,
        FactorKind.Webauthn,
        FactorKind.Sms,
        FactorKind.Email,
    ];

    private const int MaxDays = 365;

    public async Task<Result<PolicyView>> GetAsync(OrganizationCaller caller) =>
        await store.ReadAsync(db => db.Organizations.SingleOrDefaultAsync(row => row.Id == caller.OrganizationId))
            is { } organization
            ? PolicyView.Of(organization)
            : OrganizationFailures.OrganizationNotFound;

    public Task<Result<Compliance>> ComplianceAsync(OrganizationCaller caller) =>
        store.ReadAsync<Result<Compliance>>(async db =>
            await db
                .Memberships.Include(row => row.Organization)
                .SingleOrDefaultAsync(row =>
                    row.OrganizationId == caller.OrganizationId && row.AccountId == caller.MemberId
                )
                is { } membership
                ? Compliance.Of(
                    membership.Organization,
                    membership,
                    await FactorInventory.ReadAsync(db, membership.AccountId)
                )
                : MemberFailures.MemberNotFound
        );

    public Task<Result<PolicyView>> UpdateAsync(OrganizationCaller caller, PolicyChange change) =>
        store.WriteAsync<PolicyView>(caller.Actor, async transaction =>
        {
            var locked = await transaction.LockAsAdminAsync(caller);
            if (locked.Failed)
                return locked.Failure;
            var organization = locked.Value;
            var allowed = change.AllowedMethods?.Intersect(AllFactors).ToList() ?? organization.AllowedFactors;
            if (Problem(change, allowed) is { } invalid)
                return invalid;

            // The grace period starts again only when members are asked for more than before, so that saving twice
            // gives no extra time.
            var before = Describe(organization);
            var asksMore =
                organization.AllowedFactors.Except(allowed).Any()
                || (change.RequireBackupCodes is true && !organization.RequiresRecoveryCodes);
            var required = change.Required ?? organization.FactorRequiredSince is not null;
            if (!required)
                organization.FactorRequiredSince = null;
            else if (asksMore || organization.FactorRequiredSince is null)
                organization.FactorRequiredSince = transaction.Now;
            organization.AllowedFactors = allowed;
            organization.GracePeriodDays = change.GracePeriodDays ?? organization.GracePeriodDays;
            organization.RequiresRecoveryCodes = change.RequireBackupCodes ?? organization.RequiresRecoveryCodes;
            organization.RememberDeviceDays = change.RememberDeviceDays ?? organization.RememberDeviceDays;

            if (ChangeList.Between(before, Describe(organization)) is { IsEmpty: false } changes)
            {
                organization.PolicyUpdatedAt = transaction.Now;
                organization.PolicyUpdatedBy = caller.Actor.Id;
                transaction.Audit(
                    PolicyAuditActions.PolicyChanged,
                    organization.AsTarget(),
                    new { Organization = organization.Id },
                    changes
                );
            }
            return PolicyView.Of(organization);
        });

    /// <summary>
    /// Runs a change to an account's factors, and refuses it if it takes the account out of a policy that it met.
    /// </summary>
    async Task<Failure?> IFactorPolicy.KeepingWithinAsync(
        Transaction transaction,
        Account account,
        Func<Task<Failure?>> change
    )
    {
        var memberships = await transaction
            .Db.Memberships.Include(row => row.Organization)
            .Where(row => row.AccountId == account.Id && row.Organization.FactorRequiredSince != null)
            .ToListAsync();
        var before = await FactorInventory.ReadAsync(transaction.Db, account.Id);
        if (await change() is { } failed)
            return failed;

        var after = await FactorInventory.ReadAsync(transaction.Db, account.Id);
        return
            memberships.FirstOrDefault(row =>
                Compliance
                    .Of(row.Organization, row, after)
                    .Missing.Except(Compliance.Of(row.Organization, row, before).Missing)
                    .Any()
            )
                is { } broken
            ? RequiredFactorFailures.PolicyNeedsFactor with
            {
                Message =
                    $"The policy of {broken.Organization.Name} requires this. Add another method that it allows first.",
            }
            : null;
    }

    private static Failure? Problem(PolicyChange change, List<FactorKind> allowed)
    {
        if (allowed.Count == 0)
            return Failures.Invalid("allowed_methods", "must have at least one of: totp, webauthn, sms, email");
        if (change.GracePeriodDays is < 0 or > MaxDays)
            return Failures.Invalid("grace_period_days", $"must be from 0 to {MaxDays}");
        if (change.RememberDeviceDays is < 0 or > MaxDays)
            return Failures.Invalid("remember_device_days", $"must be from 0 to {MaxDays}");
        return null;
    }

    private static JsonObject Describe(Organization organization) =>
        StoredJson.ReadObject(StoredJson.Write(PolicyView.Of(organization)));
}
