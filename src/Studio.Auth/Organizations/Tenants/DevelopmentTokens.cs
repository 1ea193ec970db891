using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Hosting;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Organizations.Tenants;

/// <summary>
/// A fixed token that is an admin of one organization, for local work. It stands for no account and opens nothing else.
/// </summary>
[Service]
public sealed class DevelopmentTokens
{
    public const string Prefix = "zatabase_dev_";

    private static readonly string[] HostingPlatformVariables =
    [
        "RAILWAY_ENVIRONMENT",
        "RAILWAY_ENVIRONMENT_NAME",
        "RAILWAY_PROJECT_ID",
        "FLY_APP_NAME",
        "FLY_REGION",
        "RENDER",
        "RENDER_SERVICE_ID",
        "DYNO",
        "K_SERVICE",
        "KUBERNETES_SERVICE_HOST",
    ];

    private static readonly string[] StageVariables = ["NODE_ENV", "ENVIRONMENT", "ENV", "APP_ENV", "RUST_ENV"];

    private readonly long organizationId;

    public DevelopmentTokens(Deployment deployment, IHostEnvironment environment)
    {
        var variables = deployment.Variables;
        if (!variables.TryGetValue("ZAUTH_DEV_SECRET", out var secret))
            return;

        BlockedBecause = environment.IsDevelopment()
            ? ProductionHint(variables)
            : $"the environment is {environment.EnvironmentName}, not Development";
        if (BlockedBecause is not null)
            return;
        if (
            !int.TryParse(variables.GetValueOrDefault("ZAUTH_DEV_ORG_ID"), CultureInfo.InvariantCulture, out var id)
            || id < 1
        )
        {
            throw new StartupException(
                "ZAUTH_DEV_ORG_ID must be a positive whole number when ZAUTH_DEV_SECRET is set."
            );
        }

        organizationId = id;
        Token =
            Prefix
            + Convert.ToHexStringLower(
                HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes($"organization:{id}"))
            );
    }

    /// <summary>Null unless development tokens are set up and allowed.</summary>
    public string? Token { get; }

    /// <summary>Why there is no token although one was asked for.</summary>
    public string? BlockedBecause { get; }

    public Result<OrganizationCaller> Authenticate(string token, Client client) =>
        RandomToken.Matches(Token, token)
            ? new OrganizationCaller(
                organizationId,
                OrganizationRole.Admin,
                OrganizationEnvironments.Live,
                new(ActorType.System, "development-token", null, client)
            )
            : TokenFailures.InvalidToken;

    internal async Task CreateOrganizationIfMissingAsync(Transaction transaction)
    {
        if (Token is not null && await transaction.LockOrganizationAsync(organizationId) is null)
            await transaction.AddOrganizationAsync("Development", organizationId);
    }

    private static string? ProductionHint(IReadOnlyDictionary<string, string> variables)
    {
        string? Value(string name) => variables.GetValueOrDefault(name)?.Trim().ToLowerInvariant();

        var hint = Value("PRODUCTION") is not (null or "false" or "0")
            ? "PRODUCTION"
            : StageVariables.FirstOrDefault(name => Value(name) is "production" or "prod")
                ?? HostingPlatformVariables.FirstOrDefault(variables.ContainsKey);
        return hint is null ? null : $"{hint} says that this is production";
    }
}
