using Studio.Auth.Accounts.Callers;
using Studio.Auth.Organizations.Policy;
using Studio.Data;

namespace Studio.Auth.Organizations.Tenants;

public sealed record OrganizationSummary(
    long Id,
    string Name,
    int Members,
    bool RequiresSecondFactor,
    int OutOfCompliance,
    DateTime CreatedAt
);

/// <summary>
/// Studio admins looking across organizations. Within one, they act through <see cref="OrganizationAccess"/>.
/// </summary>
[Service]
public sealed class OrganizationDirectory(Store store)
{
    /// <param name="search">Part of a name, or a whole id.</param>
    public async Task<Result<Page<OrganizationSummary>>> ListAsync(Caller admin, PageRequest page, string? search)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var text = search?.Trim().Searchable() ?? "";
        var id = long.TryParse(text, out var number) ? number : 0;
        return await store.ReadAsync(async db =>
        {
            var rows = await db
                .Organizations.Where(row => text == "" || row.Id == id || row.SearchText.Contains(text))
                .OrderByDescending(row => row.Id)
                .ToPageAsync(page);
            var summaries = new List<OrganizationSummary>();
            foreach (var organization in rows.Items)
                summaries.Add(await SummarizeAsync(db, organization));
            return new Page<OrganizationSummary>(summaries, rows.Number, rows.Size, rows.TotalItems);
        });
    }

    /// <summary>An id that has no organization is left out.</summary>
    public async Task<Result<Dictionary<long, string>>> NamesAsync(Caller admin, IReadOnlyList<long> ids)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        return await store.ReadAsync(db =>
            db.Organizations.Where(row => ids.Contains(row.Id)).ToDictionaryAsync(row => row.Id, row => row.Name)
        );
    }

    public Task<Result<OrganizationSummary>> GetAsync(OrganizationCaller caller) =>
        store.ReadAsync<Result<OrganizationSummary>>(async db =>
            await db.Organizations.FindAsync(caller.OrganizationId) is { } organization
                ? await SummarizeAsync(db, organization)
                : OrganizationFailures.OrganizationNotFound
        );

    public async Task<Result<List<MembershipView>>> OfUserAsync(Caller admin, string accountId) =>
        admin.Lacks(Permission.View)
        ?? (Result<List<MembershipView>>)
            await store.ReadAsync(db => OwnOrganizations.ListAsync(db.Memberships, accountId));

    /// <summary>An empty organization, for provider rules or invitations to fill.</summary>
    public async Task<Result<OrganizationSummary>> CreateAsync(Caller admin, string name) =>
        admin.Lacks(Permission.ManageUsers)
        ?? OrganizationRows.NameProblem(name)
        ?? await store.WriteAsync<OrganizationSummary>(admin.Actor, async transaction =>
            await SummarizeAsync(transaction.Db, await transaction.AddOrganizationAsync(name))
        );

    /// <summary>Its members keep their accounts.</summary>
    public async Task<Result<Done>> DeleteAsync(Caller admin, long id) =>
        admin.Lacks(Permission.Configure) ?? await store.WriteAsync<Done>(admin.Actor, async transaction =>
        {
            if (await transaction.LockOrganizationAsync(id) is not { } organization)
                return OrganizationFailures.OrganizationNotFound;

            transaction.DeleteOrganization(organization);
            return Done.Value;
        });

    private static async Task<OrganizationSummary> SummarizeAsync(StudioDb db, Organization organization) =>
        new(
            organization.Id,
            organization.Name,
            await db.Memberships.CountAsync(row => row.OrganizationId == organization.Id),
            organization.FactorRequiredSince is not null,
            organization.FactorRequiredSince is null ? 0 : await Compliance.Breaches(db, organization).CountAsync(),
            organization.CreatedAt
        );
}
