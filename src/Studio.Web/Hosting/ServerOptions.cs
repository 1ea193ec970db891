using System.Collections;
using System.Net;
using System.Text;
using Studio.Auth.Platform.Secrets;

namespace Studio.Web.Hosting;

/// <summary>The command line and the environment variables, read and checked.</summary>
internal sealed record ServerOptions(
    Deployment Deployment,
    string Urls,
    Uri? PublicUrl,
    IReadOnlyList<IPNetwork> TrustedProxies,
    string? EnvironmentName
)
{
    public const string DefaultUrls = "http://localhost:5080";

    private const string DefaultDataFolder = "data";

    // RFC 7518, section 3.2.
    private const int MinJwtSecretBytes = 32;

    public bool LogsAsJson { get; private init; }

    public static string DataFolderOf(IReadOnlyDictionary<string, string> environment) =>
        Path.TrimEndingDirectorySeparator(
            Path.GetFullPath(
                environment.GetValueOrDefault("STUDIO_DATA_DIR") is { } path && !string.IsNullOrWhiteSpace(path)
                    ? path
                    : DefaultDataFolder
            )
        );

    public static Dictionary<string, string> ProcessVariables() =>
        Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(entry => $"{entry.Key}", entry => $"{entry.Value}");

    /// <exception cref="StartupException">A variable is not valid, or the data folder cannot be used.</exception>
    public static ServerOptions Read(
        IReadOnlyDictionary<string, string> environment,
        string? urls = null,
        string? environmentName = null
    )
    {
        // Compose files and service units often define a variable as empty to mean "not set".
        var variables = environment.Where(entry => !string.IsNullOrWhiteSpace(entry.Value)).ToDictionary();
        string? First(params string[] names) =>
            names.Select(variables.GetValueOrDefault).FirstOrDefault(value => value is not null);

        var publicUrl = ReadPublicUrl(First("STUDIO_PUBLIC_URL", "PUBLIC_URL", "OAUTH_REDIRECT_BASE_URL"));
        var proxies = ReadProxies(First("STUDIO_TRUSTED_PROXIES") ?? "");
        var databaseUrl = First("STUDIO_DATABASE_URL")?.Trim();
        var logsAsJson = ReadLogFormat(First("STUDIO_LOG_FORMAT") ?? "text");
        var folder = DataFolder.Open(DataFolderOf(variables), usesSqlite: databaseUrl is null);

        var masterKey = First("STUDIO_MASTER_KEY");
        var jwtSecret = First("STUDIO_JWT_SECRET", "VAULTBASE_JWT_SECRET", "ZJWT_SECRET");
        var jwtSecretInFile = jwtSecret is null ? folder.ReadJwtSecret() : null;
        string?[] keyFiles =
        [
            masterKey is null ? Deployment.MasterKeyFileName : null,
            jwtSecretInFile is null ? null : Deployment.JwtSecretFileName,
        ];

        var deployment = new Deployment
        {
            DataDirectory = folder.FullPath,
            DatabaseUrl = databaseUrl,
            MasterKeys = ReadMasterKeys(masterKey ?? folder.ReadOrCreateMasterKey()),
            NewMasterKey = ReadNewMasterKey(First("STUDIO_NEW_MASTER_KEY")),
            JwtSecret = CheckJwtSecret(jwtSecret ?? jwtSecretInFile),
            KeyFiles = [.. keyFiles.OfType<string>()],
            Variables = variables,
        };
        return new(
            deployment,
            urls ?? First("ASPNETCORE_URLS") ?? DefaultUrls,
            publicUrl,
            proxies,
            environmentName ?? First("DOTNET_ENVIRONMENT", "ASPNETCORE_ENVIRONMENT")
        )
        {
            LogsAsJson = logsAsJson,
        };
    }

    /// <exception cref="StartupException"><see cref="Read"/> would make a new database or master key.</exception>
    public static void RequireInstallation(IReadOnlyDictionary<string, string> environment)
    {
        string? Value(string name) =>
            environment.GetValueOrDefault(name) is { } value && !string.IsNullOrWhiteSpace(value) ? value : null;

        var folder = DataFolderOf(environment);
        string? needed = null;
        if (Value("STUDIO_DATABASE_URL") is null)
            needed = Deployment.SqliteFileName;
        else if (Value("STUDIO_MASTER_KEY") is null)
            needed = Deployment.MasterKeyFileName;

        if (needed is not null && new FileInfo(Path.Combine(folder, needed)) is not { Exists: true, Length: > 0 })
        {
            throw new StartupException(
                $"There is no {needed} in {folder}. "
                    + "Run this where the server runs, or set STUDIO_DATA_DIR to its data folder."
            );
        }
    }

    private static List<RootKey> ReadMasterKeys(string text) =>
        RootKey.ParseAll(text) is { Count: > 0 } keys
            ? keys
            : throw NotAKey("The master key (STUDIO_MASTER_KEY, or master.key in the data folder)");

    private static RootKey? ReadNewMasterKey(string? text) =>
        text is null ? null : RootKey.Parse(text) ?? throw NotAKey("STUDIO_NEW_MASTER_KEY");

    private static StartupException NotAKey(string what) =>
        new($"{what} must be 32 bytes in base64. Make one with: openssl rand -base64 32");

    private static bool ReadLogFormat(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "json" => true,
            "text" => false,
            _ => throw new StartupException($"STUDIO_LOG_FORMAT must be text or json, not \"{text}\"."),
        };

    private static Uri? ReadPublicUrl(string? text) =>
        text is null
            ? null
            : WebUrl.ParseBase(text.Trim())
                ?? throw new StartupException(
                    "STUDIO_PUBLIC_URL must be an http or https URL such as https://auth.example.com, "
                        + $"not \"{text}\"."
                );

    private static List<IPNetwork> ReadProxies(string text) =>
        [.. text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).Select(ReadProxy)];

    private static IPNetwork ReadProxy(string entry)
    {
        if (IPNetwork.TryParse(entry, out var network))
            return network;
        if (IPAddress.TryParse(entry, out var address))
            return new(address, address.GetAddressBytes().Length * 8);
        throw new StartupException(
            $"STUDIO_TRUSTED_PROXIES has \"{entry}\", "
                + "which is neither an IP address nor a range such as 10.0.0.0/8."
        );
    }

    private static string? CheckJwtSecret(string? secret) =>
        secret is null || Encoding.UTF8.GetByteCount(secret) >= MinJwtSecretBytes
            ? secret
            : throw new StartupException(
                "The JWT secret (STUDIO_JWT_SECRET, or .secret in the data folder) must be at least "
                    + $"{MinJwtSecretBytes} bytes. Make one with: openssl rand -hex 32"
            );
}
