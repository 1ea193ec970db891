using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Studio.Data.Transfer;

/// <param name="SourceChanged">Someone wrote to the source after the moment that was copied.</param>
public sealed record CopiedDatabase(int Tables, long Rows, bool SourceChanged);

/// <summary>Copies one moment of a SQLite database into an empty PostgreSQL one, in one transaction.</summary>
public sealed class PostgresImport(
    SqliteDb source,
    PostgresDb target,
    IProgress<WorkDone> progress,
    CancellationToken cancellation
)
{
    private readonly List<TableCopy> tables = TableCopy.InOrder(target);

    private SqliteConnection Source => (SqliteConnection)source.Database.GetDbConnection();

    private NpgsqlConnection Target => (NpgsqlConnection)target.Database.GetDbConnection();

    /// <returns>Null if the target has data, which is then left as it is.</returns>
    /// <exception cref="InvalidDataException">A table did not arrive whole.</exception>
    public async Task<CopiedDatabase?> RunAsync()
    {
        // Asked before migrating too, or a mistyped address would upgrade some other installation.
        await target.Database.OpenConnectionAsync(cancellation);
        if (await TargetHasDataAsync())
            return null;
        progress.Report(new("Creating the tables"));
        await target.PrepareAsync();

        await using var transaction = await target.Database.BeginTransactionAsync(cancellation);
        await InTargetAsync(
            $"LOCK TABLE {string.Join(", ", tables.Select(table => table.QuotedName))} IN EXCLUSIVE MODE"
        );
        if (await TargetHasDataAsync())
            return null;

        await source.Database.OpenConnectionAsync(cancellation);
        var version = await SourceVersionAsync();
        var rows = await CopySnapshotAsync();
        await transaction.CommitAsync(cancellation);
        return new(tables.Count, rows, SourceChanged: !Equals(version, await SourceVersionAsync()));
    }

    private async Task<long> CopySnapshotAsync()
    {
        // A deferred transaction that only reads sees one moment and blocks no writer.
        await using var snapshot = Source.BeginTransaction(deferred: true);
        await using var enlisted = await source.Database.UseTransactionAsync(snapshot, cancellation);

        var counts = new List<long>();
        foreach (var table in tables)
            counts.Add(await table.CountAsync(source, cancellation));

        var copied = 0L;
        var total = counts.Sum();
        foreach (var (table, count) in tables.Zip(counts))
        {
            await table.CopyAsync(
                source,
                Target,
                () => progress.Report(new("Copying rows", ++copied, total)),
                cancellation
            );
            if (
                await InTargetAsync($"SELECT count(*) FROM {table.QuotedName}") is var arrived
                && !Equals(arrived, count)
            )
            {
                throw new InvalidDataException($"{table.Name} has {count} rows, but {arrived} arrived");
            }

            foreach (var column in table.IdentityColumns)
            {
                await InTargetAsync(
                    $"SELECT setval(pg_get_serial_sequence('{table.QuotedName}', '{column}'), "
                        + $"max({TableCopy.Quoted(column)})) FROM {table.QuotedName}"
                );
            }
            await InTargetAsync($"ANALYZE {table.QuotedName}");
        }
        return total;
    }

    private async Task<bool> TargetHasDataAsync()
    {
        foreach (var table in tables)
        {
            if (
                await InTargetAsync($"SELECT to_regclass('{table.QuotedName}') IS NOT NULL") is true
                && await InTargetAsync($"SELECT EXISTS (SELECT FROM {table.QuotedName})") is true
            )
            {
                return true;
            }
        }
        return false;
    }

    private async Task<object?> SourceVersionAsync()
    {
        await using var command = new SqliteCommand("PRAGMA data_version", Source);
        return await command.ExecuteScalarAsync(CancellationToken.None);
    }

    // The statements hold names from the model and no input.
    private async Task<object?> InTargetAsync(string sql)
    {
        await using var command = new NpgsqlCommand(sql, Target) { CommandTimeout = 0 };
        return await command.ExecuteScalarAsync(cancellation);
    }
}
