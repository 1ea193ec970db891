using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Studio.Data.Entities;

namespace Studio.Data.Listing;

/// <summary>
/// The indexes for listing accounts that EF Core cannot declare. They hold nothing of their own, and a migration that
/// rebuilds the table drops them, so they are made at start whenever they are missing.
/// </summary>
internal static class SqliteListingIndexes
{
    // Text that is more common than this fills a page sooner by reading accounts in order.
    private const int MaxCandidates = 5000;

    private const string Create = """
        CREATE INDEX IF NOT EXISTS ix_accounts_last_sign_in
            ON accounts (collection, last_sign_in_at IS NULL, last_sign_in_at DESC, created_at DESC, id DESC);

        CREATE VIRTUAL TABLE IF NOT EXISTS account_trigrams
          USING fts5(search_text, content = accounts, tokenize = 'trigram case_sensitive 1', detail = none, columnsize = 0);
        INSERT INTO account_trigrams (account_trigrams) VALUES ('rebuild');

        CREATE TRIGGER IF NOT EXISTS account_trigrams_insert AFTER INSERT ON accounts BEGIN
          INSERT INTO account_trigrams (rowid, search_text) VALUES (new.rowid, new.search_text);
        END;
        CREATE TRIGGER IF NOT EXISTS account_trigrams_delete AFTER DELETE ON accounts BEGIN
          INSERT INTO account_trigrams (account_trigrams, rowid, search_text) VALUES ('delete', old.rowid, old.search_text);
        END;
        CREATE TRIGGER IF NOT EXISTS account_trigrams_update AFTER UPDATE OF search_text ON accounts BEGIN
          INSERT INTO account_trigrams (account_trigrams, rowid, search_text) VALUES ('delete', old.rowid, old.search_text);
          INSERT INTO account_trigrams (rowid, search_text) VALUES (new.rowid, new.search_text);
        END;
        """;

    public static async Task EnsureAsync(SqliteDb db)
    {
        if (
            await db
                .Database.SqlQuery<string>($"SELECT name FROM sqlite_schema WHERE name = 'account_trigrams_update'")
                .ToListAsync()
            is [_]
        )
        {
            return;
        }

        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.Database.ExecuteSqlRawAsync(Create);
        await transaction.CommitAsync();
    }

    /// <summary>
    /// Makes the next <see cref="EnsureAsync"/> build the search index anew, be that at the next start.
    /// </summary>
    public static Task InvalidateAsync(SqliteDb db) =>
        db.Database.ExecuteSqlRawAsync("DROP TRIGGER IF EXISTS account_trigrams_update");

    /// <summary>At least the accounts whose search text contains this text.</summary>
    public static async Task<IQueryable<Account>> CandidatesAsync(SqliteDb db, string text)
    {
        var runes = text.EnumerateRunes().ToArray();
        if (runes.Length < 3)
            return db.Accounts;

        var trigrams = Enumerable
            .Range(0, runes.Length - 2)
            .Select(start => string.Concat(runes[start..(start + 3)]))
            .Distinct();
        var allOfThem = string.Join(
            " AND ",
            trigrams.Select(trigram => $"\"{trigram.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")
        );
        var rows = await db
            .Database.SqlQuery<long>($"SELECT rowid FROM account_trigrams({allOfThem}) LIMIT {MaxCandidates + 1}")
            .ToListAsync();

        // CROSS JOIN keeps the planner from starting at the index that gives the sort order.
        return rows.Count > MaxCandidates
            ? db.Accounts
            : db.Accounts.FromSql(
                $"""
                SELECT accounts.* FROM json_each({JsonSerializer.Serialize(rows)}) found
                CROSS JOIN accounts ON accounts.rowid = found.value
                """
            );
    }
}
