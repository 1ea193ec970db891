using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Listing;

/// <summary>
/// The indexes for listing accounts that EF Core cannot declare. Without the extension pg_trgm, a search reads every
/// account.
/// </summary>
internal static class PostgresListingIndexes
{
    // IF NOT EXISTS would lock the table at every start before it looked.
    private const string Create = """
        DO $$ BEGIN
          IF to_regclass('ix_accounts_last_sign_in') IS NULL THEN
            CREATE INDEX ix_accounts_last_sign_in
                ON accounts (collection, (last_sign_in_at IS NULL), last_sign_in_at DESC, created_at DESC, id DESC);
          END IF;
          IF to_regclass('ix_accounts_trigrams') IS NULL THEN
            BEGIN
              CREATE EXTENSION IF NOT EXISTS pg_trgm;
              CREATE INDEX ix_accounts_trigrams ON accounts USING gin (search_text gin_trgm_ops);
            EXCEPTION WHEN insufficient_privilege OR feature_not_supported OR undefined_file OR undefined_object THEN
              NULL;
            END;
          END IF;
        END $$
        """;

    public static Task EnsureAsync(PostgresDb db) => db.Database.ExecuteSqlRawAsync(Create);
}
