using Microsoft.EntityFrameworkCore;

namespace Studio.Data.EndedSessions;

/// <summary>
/// Notes each deleted session of an application that has a logout URL. Only the database sees them all, since most go
/// by cascade, with their parent, account or organization. EF Core cannot declare triggers, so they are made at start.
/// </summary>
internal static class EndedSessionTriggers
{
    private const string Note = """
        INSERT INTO ended_sessions (id, account_id, application_id, logout_uri, is_self_registered, expires_at)
        SELECT old.id, old.account_id, application.id, application.backchannel_logout_uri,
               application.self_registration IS NOT NULL, old.expires_at
        FROM applications application
        WHERE application.id = old.application_id AND application.backchannel_logout_uri IS NOT NULL
        ON CONFLICT DO NOTHING;
        """;

    // The cascade would come too late, when the application's URL is gone.
    private const string EndFirst = "DELETE FROM sessions WHERE application_id = old.id;";

    private const string ForSqlite = $"""
        CREATE TRIGGER IF NOT EXISTS note_ended_session AFTER DELETE ON sessions
          WHEN old.application_id IS NOT NULL BEGIN {Note} END;
        CREATE TRIGGER IF NOT EXISTS end_application_sessions BEFORE DELETE ON applications BEGIN {EndFirst} END;
        """;

    // Replacing a trigger would lock its table at every start.
    private const string ForPostgres = $"""
        DO $$ BEGIN
          IF NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = 'sessions'::regclass AND tgname = 'note_ended_session') THEN
            CREATE OR REPLACE FUNCTION note_ended_session() RETURNS trigger LANGUAGE plpgsql
              AS $body$ BEGIN {Note} RETURN old; END $body$;
            CREATE TRIGGER note_ended_session AFTER DELETE ON sessions
              FOR EACH ROW WHEN (old.application_id IS NOT NULL) EXECUTE FUNCTION note_ended_session();

            CREATE OR REPLACE FUNCTION end_application_sessions() RETURNS trigger LANGUAGE plpgsql
              AS $body$ BEGIN {EndFirst} RETURN old; END $body$;
            CREATE TRIGGER end_application_sessions BEFORE DELETE ON applications
              FOR EACH ROW EXECUTE FUNCTION end_application_sessions();
          END IF;
        END $$
        """;

    public static Task EnsureAsync(SqliteDb db) => db.Database.ExecuteSqlRawAsync(ForSqlite);

    public static Task EnsureAsync(PostgresDb db) => db.Database.ExecuteSqlRawAsync(ForPostgres);

    /// <summary>Before a migration: SQLite cannot rebuild a table that another table's trigger names.</summary>
    public static Task DropAsync(SqliteDb db) =>
        db.Database.ExecuteSqlRawAsync(
            "DROP TRIGGER IF EXISTS note_ended_session; DROP TRIGGER IF EXISTS end_application_sessions"
        );
}
