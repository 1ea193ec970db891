using Microsoft.Extensions.Diagnostics.HealthChecks;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Oidc;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Service;

internal sealed class ServiceRoutes(HealthCheckService health, SigningKeys keys, OidcKeys oidcKeys) : IRoutes
{
    private static readonly HealthReply Healthy = new("ok");

    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Service, "");

        api.Get("/healthz", Access.Public, "The process is alive").AnswersHead().Handle(_ => Healthy);

        api.Get("/readyz", Access.Public, "The database is reachable and migrated")
            .AnswersHead()
            .Handle<HealthReply>(async _ =>
                (await health.CheckHealthAsync()).Status is HealthStatus.Healthy ? Healthy : Failures.StoreUnavailable
            );

        api.Get(OidcPaths.Keys, Access.Public, "The public keys that verify access tokens and ID tokens")
            .AnswersHead()
            .Handle<KeySetReply>(async call =>
            {
                var rsa = await oidcKeys.PublicAsync();
                call.Http.Response.Headers.CacheControl = $"public, max-age={(int)SigningKeys.CacheTime.TotalSeconds}";
                return new KeySetReply([.. keys.PublicKeys, .. rsa]);
            });
    }

    private sealed record HealthReply(string Status) : IReply;

    private sealed record KeySetReply(IReadOnlyList<object> Keys) : IReply;
}

internal sealed class DatabaseHealth(Store store) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) =>
        await store.IsReadyAsync()
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy("The database is unreachable or not migrated.");
}
