using Studio.Auth.Secrets;
using Studio.Data;

namespace Studio.Auth.Installation;

/// <summary>What the operator decided before start-up. Everything that can change while running is a setting.</summary>
public sealed class Deployment
{
    public const string SqliteFileName = "studio.db";

    public required string DataDirectory { get; init; }
    public required string? DatabaseUrl { get; init; }
    public required MasterKey MasterKey { get; init; }

    /// <summary>When set, access tokens are HS256 under this secret and not ES256.</summary>
    public required string? JwtSecret { get; init; }

    /// <summary>The environment variables, through which settings are pinned.</summary>
    public required IReadOnlyDictionary<string, string> Variables { get; init; }

    internal DatabaseLocation LocateDatabase()
    {
        if (DatabaseUrl is null)
            return DatabaseLocation.Sqlite(Path.Combine(DataDirectory, SqliteFileName));
        try
        {
            return DatabaseLocation.Postgres(DatabaseUrl);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The parser's message may quote the password.
            throw new StartupException("STUDIO_DATABASE_URL is neither a postgres://user:password@host/database URL nor an Npgsql connection string.");
        }
    }
}
