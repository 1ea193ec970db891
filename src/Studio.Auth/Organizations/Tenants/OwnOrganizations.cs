using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Tenants;

public sealed record MembershipView(
    long OrganizationId,
    string Name,
    OrganizationRole Role,
    IReadOnlyList<string> Labels
)
{
    internal static MembershipView Of(Membership membership, Organization organization) =>
        new(organization.Id, organization.Name, membership.Role, [.. membership.Labels]);
}

/// <summary>Users founding organizations and seeing which they belong to.</summary>
[Service]
public sealed class OwnOrganizations(Store store)
{
    private const int MaxAdministered = 100;

    public async Task<Result<MembershipView>> FoundAsync(Caller caller, string name)
    {
        if ((caller.LacksOwnAccount() ?? OrganizationRows.NameProblem(name)) is { } refused)
            return refused;
        if (!caller.IsUserOf(BuiltInCollections.Users))
            return TokenFailures.InvalidToken;

        return await store.WriteAsync<MembershipView>(caller, async (transaction, account) =>
            await transaction.Db.Memberships.CountAsync(row =>
                row.AccountId == account.Id && row.Role == OrganizationRole.Admin
            ) >= MaxAdministered
                ? Failures.LimitReached
                : await FoundAsync(transaction, account, name)
        );
    }

    public async Task<Result<List<MembershipView>>> ListAsync(Caller caller) =>
        await store.ReadAsync(db => ListAsync(db.Memberships, caller.Account.Id));

    public async Task<Result<Done>> RenameAsync(OrganizationCaller caller, string name) =>
        caller.LacksAdminRole()
        ?? OrganizationRows.NameProblem(name)
        ?? await store.WriteAsync<Done>(caller.Actor, async transaction =>
        {
            var locked = await transaction.LockAsAdminAsync(caller);
            if (locked.Failed)
                return locked.Failure;

            var changes = new ChangeList();
            changes.Add("name", locked.Value.Name, name.Trim());
            locked.Value.Name = name.Trim();
            locked.Value.SearchText = name.Trim().Searchable();
            transaction.Audit(
                OrganizationAuditActions.OrganizationRenamed,
                locked.Value.AsTarget(),
                new { Organization = locked.Value.Id },
                changes
            );
            return Done.Value;
        });

    internal static async Task<List<MembershipView>> ListAsync(IQueryable<Membership> memberships, string accountId) =>
        (
            await memberships
                .Include(row => row.Organization)
                .Where(row => row.AccountId == accountId)
                .OrderBy(row => row.OrganizationId)
                .ToListAsync()
        ).ConvertAll(membership => MembershipView.Of(membership, membership.Organization));

    internal static string DefaultName(Account account) => $"{account.Email.Split('@')[0]}'s organization";

    internal static async Task<MembershipView> FoundAsync(Transaction transaction, Account account, string name)
    {
        var organization = await transaction.AddOrganizationAsync(name);
        return MembershipView.Of(
            await transaction.JoinAsync(organization.Id, account, OrganizationRole.Admin),
            organization
        );
    }
}
