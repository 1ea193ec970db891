using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Roles;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Members;

/// <param name="Compliance">Null unless the caller may see the organization's configuration.</param>
public sealed record MemberView(
    string Id,
    string Email,
    string? Name,
    OrganizationRole Role,
    IReadOnlyList<string> Labels,
    string? SyncedFrom,
    DateTime JoinedAt,
    Compliance? Compliance
)
{
    internal static MemberView Of(Membership membership, Account account, Compliance? compliance = null) =>
        new(
            account.Id,
            account.Email,
            account.Name,
            membership.Role,
            [.. membership.Labels],
            membership.SyncedFrom,
            membership.JoinedAt,
            compliance
        );
}

/// <summary>
/// An organization's admins decide who is in it and as what. They have no power over anyone's account.
/// </summary>
[Service]
public sealed class MemberManagement(Store store)
{
    public Task<Result<Page<MemberView>>> ListAsync(
        OrganizationCaller caller,
        PageRequest page,
        bool outOfComplianceOnly = false
    ) =>
        store.ReadAsync<Result<Page<MemberView>>>(async db =>
        {
            // Who has no second factor is worth knowing to an attacker.
            var seesCompliance = caller.Role is not OrganizationRole.Reader;
            if (outOfComplianceOnly && !seesCompliance)
                return OrganizationFailures.OrganizationRoleForbids;
            if (await db.Organizations.FindAsync(caller.OrganizationId) is not { } organization)
                return OrganizationFailures.OrganizationNotFound;

            var members = outOfComplianceOnly
                ? Compliance.Breaches(db, organization)
                : db.Memberships.Where(row => row.OrganizationId == organization.Id);
            var rows = await members
                .Include(row => row.Account)
                .OrderBy(row => row.JoinedAt)
                .ThenBy(row => row.AccountId)
                .ToPageAsync(page);
            var enrolled = await FactorInventory.ReadAsync(db, [.. rows.Items.Select(row => row.AccountId)]);
            return rows.Map(row =>
                MemberView.Of(
                    row,
                    row.Account,
                    seesCompliance ? Compliance.Of(organization, row, enrolled[row.AccountId]) : null
                )
            );
        });

    /// <param name="labels">Replaces the member's labels.</param>
    /// <param name="labelChanges">Adds and removes some, and leaves the others.</param>
    public Task<Result<MemberView>> UpdateAsync(
        OrganizationCaller caller,
        string memberId,
        OrganizationRole? role,
        IReadOnlyList<string>? labels,
        NameChanges? labelChanges = null
    ) => ChangeAsync<MemberView>(caller, memberId, asAdmin: true, async (transaction, membership, account) =>
        {
            var newLabels = labelChanges?.ApplyTo(labels ?? membership.Labels) ?? labels;
            if (newLabels is not null && AccountLimits.RolesProblem(newLabels) is { } problem)
                return Failures.Invalid("labels", problem);
            var changesWhoIsAdmin =
                role is not null && (role is OrganizationRole.Admin) != (membership.Role is OrganizationRole.Admin);
            if (changesWhoIsAdmin && caller.MissingProof is { } unproved)
                return unproved;
            if (role is not (null or OrganizationRole.Admin) && await transaction.IsLastAdminAsync(membership))
                return MemberFailures.LastAdmin;

            await SetAsync(transaction, membership, account, role ?? membership.Role, newLabels);
            return MemberView.Of(membership, account);
        });

    /// <summary>Any member may remove themselves.</summary>
    public Task<Result<Done>> RemoveAsync(OrganizationCaller caller, string memberId) =>
        ChangeAsync<Done>(
            caller,
            memberId,
            asAdmin: memberId != caller.MemberId,
            async (transaction, membership, account) =>
            {
                if (membership.Role is OrganizationRole.Admin && caller.MissingProof is { } unproved)
                    return unproved;
                if (await transaction.IsLastAdminAsync(membership))
                    return MemberFailures.LastAdmin;

                await transaction.RemoveMemberAsync(membership, account);
                return Done.Value;
            }
        );

    internal static async Task SetAsync(
        Transaction transaction,
        Membership membership,
        Account account,
        OrganizationRole role,
        IReadOnlyList<string>? labels
    )
    {
        var before = Describe(membership);
        membership.Role = role;
        membership.Labels = labels?.Select(label => label.Trim()).Distinct().ToList() ?? membership.Labels;
        if (role is not OrganizationRole.Admin)
            await transaction.DropInvitationsByAsync(membership);
        if (ChangeList.Between(before, Describe(membership)) is { IsEmpty: false } changes)
        {
            transaction.Audit(
                MemberAuditActions.MemberUpdated,
                account,
                new { Organization = membership.OrganizationId },
                changes
            );
        }
    }

    private static JsonObject Describe(Membership membership) =>
        StoredJson.ReadObject(StoredJson.Write(new { membership.Role, membership.Labels }));

    private Task<Result<T>> ChangeAsync<T>(
        OrganizationCaller caller,
        string memberId,
        bool asAdmin,
        Func<Transaction, Membership, Account, Task<Result<T>>> change
    )
        where T : notnull => store.WriteAsync<T>(caller.Actor, async transaction =>
        {
            var account = await transaction.LockAccountAsync(memberId);
            await transaction.LockOrganizationAsync(caller.OrganizationId);
            if (asAdmin && (await transaction.LockAsAdminAsync(caller)).Failure is { } denied)
                return denied;

            return
                account is not null
                && await transaction.Db.Memberships.FindAsync(caller.OrganizationId, memberId) is { } membership
                ? await change(transaction, membership, account)
                : MemberFailures.MemberNotFound;
        });
}
