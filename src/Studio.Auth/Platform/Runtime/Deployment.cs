using Studio.Auth.Platform.Secrets;
using Studio.Data;

namespace Studio.Auth.Platform.Runtime;

/// <summary>What the operator decided before start-up. Everything that can change while running is a setting.</summary>
public sealed class Deployment
{
    public const string SqliteFileName = "studio.db";
    public const string MasterKeyFileName = "master.key";
    public const string JwtSecretFileName = ".secret";

    public required string DataDirectory { get; init; }
    public required string? DatabaseUrl { get; init; }

    /// <summary>One key, or the old one and then the new while a rotation is unfinished.</summary>
    public required IReadOnlyList<RootKey> MasterKeys { get; init; }

    /// <summary>The key that the operator wants a rotation to bring in.</summary>
    public RootKey? NewMasterKey { get; init; }

    /// <summary>When set, access tokens are HS256 under this secret and not ES256.</summary>
    public required string? JwtSecret { get; init; }

    /// <summary>The environment variables, through which settings are pinned.</summary>
    public required IReadOnlyDictionary<string, string> Variables { get; init; }

    /// <summary>
    /// The files in the data folder that keys were read from. A key from a variable is kept elsewhere on purpose, and
    /// stays out of backups.
    /// </summary>
    public required IReadOnlyList<string> KeyFiles { get; init; }

    /// <summary>Newest last. The database is under one of them.</summary>
    internal IReadOnlyList<RootKey> KeysToTry => NewMasterKey is null ? MasterKeys : [.. MasterKeys, NewMasterKey];

    internal string SqlitePath => Path.Combine(DataDirectory, SqliteFileName);

    internal DatabaseLocation LocateDatabase(int busyTimeoutSeconds = SqliteDb.BusyTimeoutSeconds) =>
        DatabaseUrl is null
            ? DatabaseLocation.Sqlite(SqlitePath, busyTimeoutSeconds)
            : LocatePostgres(DatabaseUrl, givenAs: "STUDIO_DATABASE_URL");

    internal static DatabaseLocation LocatePostgres(string url, string givenAs)
    {
        try
        {
            return DatabaseLocation.Postgres(url);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The parser's message may quote the password.
            throw new StartupException(
                $"{givenAs} is neither a postgres://user:password@host/database URL nor an Npgsql connection string."
            );
        }
    }
}
