using System.Text.RegularExpressions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Tenants;

/// <summary>An environment is a name that tokens carry, by which the app keeps an organization's data apart.</summary>
[Service]
public sealed partial class OrganizationEnvironments(Store store)
{
    public const string Live = "live";
    public const string Sandbox = "sandbox";

    private const int MaxEnvironments = 50;
    private const string SlugRule = "1 to 63 lower-case letters, digits, hyphens or underscores";

    public async Task<Result<List<EnvironmentView>>> ListAsync(OrganizationCaller caller) =>
        (
            await store.ReadAsync(db =>
                db.Environments.Where(environment => environment.OrganizationId == caller.OrganizationId)
                    .OrderBy(environment => environment.CreatedAt)
                    .ThenBy(environment => environment.Slug)
                    .ToListAsync()
            )
        ).ConvertAll(EnvironmentView.Of);

    /// <param name="slug">Null makes one from the name.</param>
    public Task<Result<EnvironmentView>> CreateAsync(OrganizationCaller caller, string name, string? slug) =>
        store.WriteAsync<EnvironmentView>(caller.Actor, async transaction =>
        {
            var locked = await transaction.LockAsAdminAsync(caller);
            if (locked.Failed)
                return locked.Failure;
            if (OrganizationRows.NameProblem(name) is { } badName)
                return badName;
            var id = slug ?? NotInSlug().Replace(name.ToLowerInvariant(), "-").Trim('-');
            if (!Slug().IsMatch(id))
            {
                return Failures.Invalid(
                    "id",
                    slug is null ? $"cannot be made from this name, so send one of {SlugRule}" : $"must be {SlugRule}"
                );
            }

            var existing = await transaction
                .Db.Environments.Where(row => row.OrganizationId == caller.OrganizationId)
                .Select(row => row.Slug)
                .ToListAsync();
            if (existing.Contains(id))
                return OrganizationFailures.EnvironmentExists;
            if (existing.Count >= MaxEnvironments)
                return Failures.LimitReached;

            transaction.Audit(
                OrganizationAuditActions.EnvironmentCreated,
                locked.Value.AsTarget(),
                new { Organization = caller.OrganizationId, Environment = id }
            );
            return EnvironmentView.Of(
                transaction
                    .Db.Add(
                        new OrganizationEnvironment
                        {
                            OrganizationId = caller.OrganizationId,
                            Slug = id,
                            Name = name.Trim(),
                            CreatedAt = transaction.Now,
                        }
                    )
                    .Entity
            );
        });

    /// <summary>By its id, or else by a name that only one environment has.</summary>
    internal static async Task<OrganizationEnvironment?> FindAsync(
        Transaction transaction,
        long organizationId,
        string idOrName
    ) =>
        await transaction.Db.Environments.FindAsync(organizationId, idOrName.ToLowerInvariant())
        ?? (
            await transaction
                .Db.Environments.Where(row => row.OrganizationId == organizationId && row.Name == idOrName)
                .ToListAsync()
                is [var named]
                ? named
                : null
        );

    [GeneratedRegex("[^a-z0-9_]+")]
    private static partial Regex NotInSlug();

    [GeneratedRegex(@"^[a-z0-9][a-z0-9_-]{0,62}\z")]
    private static partial Regex Slug();
}
