using System.Diagnostics;
using Studio.Auth.Audit;
using Studio.Auth.Installation;
using Studio.Auth.Sessions;
using Studio.Auth.Settings;
using Studio.Auth.Traffic;

namespace Studio.Web.Api.Routing;

/// <summary>What every API request goes through, cheapest refusal first.</summary>
internal sealed partial class ApiPipeline(
    LiveSettings settings, RateLimits rateLimits, Authenticator authenticator, RequestLog requestLog, ILogger<ApiPipeline> logger)
{
    public const string ApiKeyHeader = "X-API-Key";

    private const string BearerPrefix = "Bearer ";

    public async Task RunAsync(ApiRoute route, HttpContext http)
    {
        var call = new ApiCall(http);
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        if (route.Api != ApiFamily.Service)
            LogBeforeReplying(call);

        Failure? failure;
        try
        {
            failure = RefuseTraffic(route, call)
                ?? await AuthenticateAsync(route.Access, call)
                ?? await ReadInputAsync(route, call)
                ?? await route.Handler(call);
        }
        catch (Exception exception) when (Store.IsOutage(exception))
        {
            LogOutage(route.Path, exception.GetBaseException().Message);
            failure = Failures.StoreUnavailable;
        }
        catch (Exception exception) when (!http.Response.HasStarted)
        {
            LogBug(exception, route.Path);
            failure = Failures.InternalError;
        }

        if (failure is not null)
            await route.Api.WriteAsync(http, failure);
    }

    // By the time a client has its reply, the request is in the log.
    private void LogBeforeReplying(ApiCall call)
    {
        var (started, http) = (Stopwatch.GetTimestamp(), call.Http);
        http.Response.OnStarting(() =>
            requestLog.RecordAsync(call.Actor, http.Request.Method, http.Request.Path.Value ?? "", http.Response.StatusCode, Stopwatch.GetElapsedTime(started)));
    }

    private Failure? RefuseTraffic(ApiRoute route, ApiCall call)
    {
        if (route.Api == ApiFamily.Service)
            return null;
        if (route.Api.Switch is { } enabled && !settings.Get(enabled))
            return Failures.ApiDisabled;
        if (route.Api != ApiFamily.Admin && settings.Get(AppSettings.Maintenance))
            return Failures.Maintenance;
        return rateLimits.Count(call.Client, call.Http.Request.Path.Value ?? "", route.TakesCredentials);
    }

    private async Task<Failure?> AuthenticateAsync(Access access, ApiCall call)
    {
        if (access.Fits is null)
            return null;

        var headers = call.Http.Request.Headers;
        var authorization = headers.Authorization.ToString();
        var caller = authorization.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase)
            ? await authenticator.FromAccessTokenAsync(authorization[BearerPrefix.Length..].Trim(), call.Client)
            : headers[ApiKeyHeader] is [{ } key] ? await authenticator.FromApiKeyAsync(key, call.Client) : Failures.MissingToken;

        // Kept even where it does not fit, so that the log says who tried.
        var fits = !caller.Failed && access.Fits(call, caller.Value);
        call.KnownCaller = fits || !access.IsOptional ? caller.Value : null;
        return fits || access.IsOptional ? null : caller.Failure ?? Failures.InvalidToken;
    }

    private static async Task<Failure?> ReadInputAsync(ApiRoute route, ApiCall call)
    {
        if (call.Http.Request.Query.FirstOrDefault(entry => entry.Value.ToString().Contains('\0')) is { Key: { } name })
            return Failures.Invalid(name, BodyReader.NulProblem);
        if (!route.HasBody)
            return null;

        var body = await BodyReader.ReadAsync(call.Http.Request);
        call.Body = body.Value;
        return body.Failure;
    }

    [LoggerMessage(LogLevel.Warning, "{Route} could not reach the database: {Cause}")]
    private partial void LogOutage(string route, string cause);

    [LoggerMessage(LogLevel.Error, "{Route} failed")]
    private partial void LogBug(Exception exception, string route);
}
