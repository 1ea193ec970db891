using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Studio.Data.EndedSessions;
using Studio.Data.Entities;
using Studio.Data.Listing;

namespace Studio.Data;

public sealed class PostgresDb(DbContextOptions<PostgresDb> options) : StudioDb(options)
{
    public static DbContextOptions<PostgresDb> OptionsFor(string connectionString) =>
        new DbContextOptionsBuilder<PostgresDb>()
            .UseNpgsql(connectionString)
            .UseSnakeCaseNamingConvention()
            .AddInterceptors(DeletionWatch.Instance)
            .Options;

    public override Task LockAsync(string name) =>
        Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(hashtextextended({name}, 0))");

    public override Task LockSharedAsync(string name) =>
        Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock_shared(hashtextextended({name}, 0))");

    /// <summary>Like <see cref="LockAsync"/>, but it gives up at once if another connection has the lock.</summary>
    public Task<bool> TryLockAsync(string name) =>
        Database
            .SqlQuery<bool>($"SELECT pg_try_advisory_xact_lock(hashtextextended({name}, 0)) AS \"Value\"")
            .SingleAsync();

    // Every write begins by reading this table, and so holds a weaker lock on it until it ends.
    public override Task ExcludeOtherWritersAsync() => Database.ExecuteSqlRawAsync("LOCK TABLE installation_facts");

    public override Task EraseReplacedKeysAsync() => Database.ExecuteSqlRawAsync("VACUUM FULL installation_facts");

    public override IQueryable<Account> AccountsWithRole(string role) =>
        Accounts.FromSql($"SELECT * FROM accounts WHERE roles <> ARRAY[]::text[] AND roles @> ARRAY[{role}]");

    public override IQueryable<RoleCount> RoleCounts() =>
        Database.SqlQuery<RoleCount>(
            $"""
            SELECT role, collection, sum(members)::int AS members
            FROM (
              SELECT roles, collection, count(*) AS members FROM accounts WHERE roles <> ARRAY[]::text[] GROUP BY 1, 2
            ) lists
            CROSS JOIN unnest(lists.roles) role
            GROUP BY 1, 2
            """
        );

    public override async Task PrepareAsync()
    {
        // Nodes that start together take turns, so only the first one finds anything to migrate.
        await Database.OpenConnectionAsync();
        try
        {
            // A migration, and so the wait for another node's, lasts as long as the tables are large.
            Database.SetCommandTimeout(0);
            await Database.ExecuteSqlRawAsync("SELECT pg_advisory_lock(hashtextextended('migrate', 0))");
            if (await NeedsMigrationAsync())
                await Database.MigrateAsync();
            await EndedSessionTriggers.EnsureAsync(this);
            await PostgresListingIndexes.EnsureAsync(this);
        }
        finally
        {
            Database.SetCommandTimeout(null);
            await Database.ExecuteSqlRawAsync("SELECT pg_advisory_unlock(hashtextextended('migrate', 0))");
            await Database.CloseConnectionAsync();
        }
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder.Entity<Account>().HasIndex(account => account.Roles).HasMethod("gin").HasFilter("roles <> '{}'");
    }

    private sealed class DesignTimeFactory : IDesignTimeDbContextFactory<PostgresDb>
    {
        public PostgresDb CreateDbContext(string[] args) => new(OptionsFor("Host=localhost"));
    }
}
