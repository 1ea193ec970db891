using System.Globalization;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Tenants;

/// <summary>The writes that several use cases share. Lock a member's account before the organization.</summary>
internal static class OrganizationRows
{
    public const int MaxNameLength = 100;

    private const string LastIdFact = "last_organization_id";
    private const int DefaultPolicyDays = 30;

    public static AuditTarget AsTarget(this Organization organization) => new(null, TargetId(organization.Id));

    public static string TargetId(long id) => $"organization:{id}";

    public static Failure? NameProblem(string name, string field = "name")
    {
        var problem = string.IsNullOrWhiteSpace(name) ? "is required" : name.LabelProblem(MaxNameLength);
        return problem is null ? null : Failures.Invalid(field, problem);
    }

    public static async Task<Organization?> LockOrganizationAsync(this Transaction transaction, long id)
    {
        await transaction.Db.LockAsync(TargetId(id));
        return await transaction.Db.Organizations.FindAsync(id);
    }

    /// <summary>
    /// Locks the organization, and checks again that the caller did not lose their role while they waited.
    /// </summary>
    public static async Task<Result<Organization>> LockAsAdminAsync(
        this Transaction transaction,
        OrganizationCaller caller
    )
    {
        if (caller.LacksAdminRole() is { } denied)
            return denied;
        if (await transaction.LockOrganizationAsync(caller.OrganizationId) is not { } organization)
            return OrganizationFailures.OrganizationNotFound;

        return
            caller.MemberId is null
            || await transaction.AdminsOf(organization.Id).AnyAsync(admin => admin.AccountId == caller.MemberId)
            ? organization
            : OrganizationFailures.OrganizationRoleForbids;
    }

    /// <param name="id">Null takes the next one. An id is never used twice, since apps key their data on it.</param>
    public static async Task<Organization> AddOrganizationAsync(
        this Transaction transaction,
        string name,
        long? id = null
    )
    {
        await transaction.Db.LockAsync(LastIdFact);
        var counter = await transaction.Db.InstallationFacts.FindAsync(LastIdFact)
            ?? transaction.Db.Add(new InstallationFact { Name = LastIdFact, Value = "0" }).Entity;
        var last = long.Parse(counter.Value, CultureInfo.InvariantCulture);
        var organization = new Organization
        {
            Id = id ?? last + 1,
            Name = name.Trim(),
            SearchText = name.Trim().Searchable(),
            CreatedAt = transaction.Now,
            AllowedFactors = [.. TwoFactorPolicy.AllFactors],
            GracePeriodDays = DefaultPolicyDays,
            RememberDeviceDays = DefaultPolicyDays,
            PolicyUpdatedAt = transaction.Now,
        };
        counter.Value = Math.Max(last, organization.Id).ToString(CultureInfo.InvariantCulture);

        transaction.Db.Add(organization);
        foreach (
            var (slug, title) in new[]
            {
                (OrganizationEnvironments.Live, "Live"),
                (OrganizationEnvironments.Sandbox, "Sandbox"),
            }
        )
        {
            transaction.Db.Add(
                new OrganizationEnvironment
                {
                    OrganizationId = organization.Id,
                    Slug = slug,
                    Name = title,
                    CreatedAt = transaction.Now,
                }
            );
        }
        transaction.Audit(
            OrganizationAuditActions.OrganizationCreated,
            organization.AsTarget(),
            new { Organization = organization.Id, organization.Name }
        );
        return organization;
    }

    /// <summary>Saved at once, because the gate reads memberships from the database.</summary>
    public static async Task<Membership> JoinAsync(
        this Transaction transaction,
        long organizationId,
        Account account,
        OrganizationRole role,
        IEnumerable<string>? labels = null,
        ProviderIdentity? admitted = null
    )
    {
        var membership = transaction
            .Db.Add(
                new Membership
                {
                    OrganizationId = organizationId,
                    AccountId = account.Id,
                    Role = role,
                    Labels = [.. labels ?? []],
                    SyncedFrom = admitted?.Provider,
                    JoinedAt = await transaction.FirstJoinOfAsync(organizationId, account, admitted),
                }
            )
            .Entity;
        transaction.Audit(
            MemberAuditActions.MemberJoined,
            account,
            new
            {
                Organization = organizationId,
                Role = role,
                admitted?.Provider,
            }
        );
        await transaction.Db.SaveChangesAsync();
        return membership;
    }

    public static async Task RemoveMemberAsync(this Transaction transaction, Membership membership, Account account)
    {
        var id = membership.OrganizationId;
        await transaction
            .Db.Sessions.Where(session => session.AccountId == account.Id && session.OrganizationId == id)
            .ExecuteDeleteAsync();
        await transaction
            .Db.TrustedDevices.Where(device => device.AccountId == account.Id && device.OrganizationId == id)
            .ExecuteDeleteAsync();
        await transaction.DropInvitationsByAsync(membership);
        await transaction.RememberLeaverAsync(membership);
        transaction.Db.Remove(membership);
        transaction.Audit(MemberAuditActions.MemberRemoved, account, new { Organization = id });
    }

    /// <summary>An admin on the way out must not leave themselves a way back in.</summary>
    public static Task DropInvitationsByAsync(this Transaction transaction, Membership admin) =>
        transaction
            .Db.Invitations.Where(invitation =>
                invitation.OrganizationId == admin.OrganizationId && invitation.InvitedBy == admin.AccountId
            )
            .ExecuteDeleteAsync();

    public static async Task<bool> IsLastAdminAsync(this Transaction transaction, Membership membership) =>
        membership.Role is OrganizationRole.Admin
        && !await transaction
            .AdminsOf(membership.OrganizationId)
            .AnyAsync(admin => admin.AccountId != membership.AccountId && !admin.Account.Disabled);

    /// <summary>
    /// Before an account is deleted. An organization goes with its only member, but is never left without an admin.
    /// </summary>
    public static async Task<Failure?> LeaveOrganizationsAsync(this Transaction transaction, Account account)
    {
        var ids = await transaction
            .Db.Memberships.Where(row => row.AccountId == account.Id)
            .Select(row => row.OrganizationId)
            .Order()
            .ToListAsync();
        foreach (var id in ids)
        {
            if (
                await transaction.LockOrganizationAsync(id) is not { } organization
                || await transaction.Db.Memberships.FindAsync(id, account.Id) is not { } membership
            )
            {
                continue;
            }

            var isAlone = !await transaction.Db.Memberships.AnyAsync(other =>
                other.OrganizationId == id && other.AccountId != account.Id
            );
            var isLastAdmin = await transaction.IsLastAdminAsync(membership);
            if (isLastAdmin && !isAlone)
            {
                return MemberFailures.LastAdmin with
                {
                    Message =
                        $"This account is the last admin of {organization.Name}. Make another member an admin first.",
                };
            }

            await transaction.RemoveMemberAsync(membership, account);
            if (isLastAdmin)
                transaction.DeleteOrganization(organization);
        }
        return null;
    }

    public static void DeleteOrganization(this Transaction transaction, Organization organization)
    {
        transaction.Db.Remove(organization);
        transaction.Audit(
            OrganizationAuditActions.OrganizationDeleted,
            organization.AsTarget(),
            new { Organization = organization.Id, organization.Name }
        );
    }

    private static IQueryable<Membership> AdminsOf(this Transaction transaction, long id) =>
        transaction.Db.Memberships.Where(membership =>
            membership.OrganizationId == id && membership.Role == OrganizationRole.Admin
        );
}
