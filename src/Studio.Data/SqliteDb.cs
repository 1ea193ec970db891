using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Storage;
using Studio.Data.EndedSessions;
using Studio.Data.Entities;
using Studio.Data.Listing;

namespace Studio.Data;

public sealed class SqliteDb(DbContextOptions<SqliteDb> options) : StudioDb(options)
{
    public const int BusyTimeoutSeconds = 5;

    public static DbContextOptions<SqliteDb> OptionsFor(string path, int busyTimeoutSeconds = BusyTimeoutSeconds) =>
        new DbContextOptionsBuilder<SqliteDb>()
            .UseSqlite(ConnectionStringFor(path, busyTimeoutSeconds))
            .UseSnakeCaseNamingConvention()
            .AddInterceptors(DeletionWatch.Instance)
            .Options;

    internal static string ConnectionStringFor(string path, int busyTimeoutSeconds = BusyTimeoutSeconds) =>
        new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = busyTimeoutSeconds }.ToString();

    // A SQLite transaction starts as BEGIN IMMEDIATE, which already excludes every other writer.
    public override Task LockAsync(string name) => Task.CompletedTask;

    public override Task LockSharedAsync(string name) => Task.CompletedTask;

    public override Task ExcludeOtherWritersAsync() => Task.CompletedTask;

    public override async Task EraseReplacedKeysAsync()
    {
        // VACUUM may renumber the rows that the search index refers to.
        await SqliteListingIndexes.InvalidateAsync(this);
        await Database.ExecuteSqlRawAsync("VACUUM");
        await SqliteListingIndexes.EnsureAsync(this);
        await Database.ExecuteSqlRawAsync("PRAGMA wal_checkpoint(TRUNCATE)");
    }

    // EF Core would build and prepare a statement for each row, all the while holding the only write lock.
    public override async Task InsertManyAsync<T>(IReadOnlyList<T> rows)
    {
        var entity = Model.FindEntityType(typeof(T))
            ?? throw new ArgumentException($"{typeof(T).Name} is no entity.", nameof(rows));
        var columns = entity
            .GetProperties()
            .Select(property =>
                (Name: property.GetColumnName(), Getter: property.GetGetter(), property.GetTypeMapping().Converter)
            )
            .ToList();

        await using var command = Database.GetDbConnection().CreateCommand();
        command.Transaction = Database.CurrentTransaction?.GetDbTransaction();
        command.CommandText = $"""
            INSERT INTO "{entity.GetTableName()}" ({string.Join(", ", columns.Select(column => $"\"{column.Name}\""))})
            VALUES ({string.Join(", ", columns.Select(column => $"${column.Name}"))})
            """;
        columns.ForEach(column => command.Parameters.Add(new SqliteParameter { ParameterName = $"${column.Name}" }));
        foreach (var row in rows)
        {
            foreach (var (index, (_, getter, converter)) in columns.Index())
            {
                var value = getter.GetClrValue(row);
                command.Parameters[index].Value = (converter is null ? value : converter.ConvertToProvider(value))
                    ?? DBNull.Value;
            }
            await command.ExecuteNonQueryAsync();
        }
    }

    // Many accounts share one list of roles, so this hops through the index from each distinct list to the next.
    public override IQueryable<Account> AccountsWithRole(string role) =>
        Accounts.FromSql(
            $"""
            SELECT * FROM accounts INDEXED BY ix_accounts_roles_collection
            WHERE roles <> '[]' AND roles IN (
              WITH RECURSIVE lists (roles) AS (
                SELECT min(roles) FROM accounts WHERE roles <> '[]'
                UNION ALL
                SELECT (SELECT min(later.roles) FROM accounts later WHERE later.roles <> '[]' AND later.roles > lists.roles)
                FROM lists WHERE lists.roles IS NOT NULL)
              SELECT lists.roles FROM lists CROSS JOIN json_each(lists.roles) entry WHERE entry.value = {role})
            """
        );

    public override IQueryable<RoleCount> RoleCounts() =>
        Database.SqlQuery<RoleCount>(
            $"""
            SELECT entry.value AS role, lists.collection, sum(lists.members) AS members
            FROM (SELECT roles, collection, count(*) AS members FROM accounts WHERE roles <> '[]' GROUP BY 1, 2) lists
            CROSS JOIN json_each(lists.roles) entry
            GROUP BY 1, 2
            """
        );

    public override async Task PrepareAsync()
    {
        var verdicts = await Database.SqlQueryRaw<string>("PRAGMA quick_check(1)").ToListAsync();
        if (verdicts is not ["ok"])
            throw new InvalidDataException(verdicts[0]);

        await Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
        if (await NeedsMigrationAsync())
        {
            // EF Core's lock is a table that outlives a killed process and would block every later start.
            await Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS \"__EFMigrationsLock\"");
            await EndedSessionTriggers.DropAsync(this);
            await Database.MigrateAsync();
        }
        await EndedSessionTriggers.EnsureAsync(this);
        await SqliteListingIndexes.EnsureAsync(this);
    }

    protected override Task<IQueryable<Account>> SearchCandidatesAsync(string text) =>
        SqliteListingIndexes.CandidatesAsync(this, text);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder
            .Entity<Account>()
            .HasIndex(account => new { account.Roles, account.Collection })
            .HasFilter("roles <> '[]'");
    }

    private sealed class DesignTimeFactory : IDesignTimeDbContextFactory<SqliteDb>
    {
        public SqliteDb CreateDbContext(string[] args) => new(OptionsFor(":memory:"));
    }
}
