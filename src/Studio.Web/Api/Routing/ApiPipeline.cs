using System.Diagnostics;
using Studio.Auth.Administration.Logs;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;

namespace Studio.Web.Api.Routing;

/// <summary>What every API request goes through, cheapest refusal first.</summary>
internal sealed partial class ApiPipeline(
    LiveSettings settings,
    RateLimits rateLimits,
    ApiAuthentication authentication,
    RequestLog requestLog,
    ILogger<ApiPipeline> logger
)
{
    public async Task RunAsync(SharedPath path, HttpContext http)
    {
        var call = new ApiCall(http);
        var route = await path.PickAsync(call);
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        if (route.Api != ApiFamily.Service)
            LogBeforeReplying(call, route.HidesPath ? route.Path : http.Request.Path.Value ?? "");

        Failure? failure;
        try
        {
            failure = RefuseTraffic(route, call)
                ?? await authentication.RefuseAsync(route.Access, call)
                ?? RefuseUserWrite(route, call)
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
    private void LogBeforeReplying(ApiCall call, string path)
    {
        var started = Stopwatch.GetTimestamp();
        var http = call.Http;
        http.Response.OnStarting(() =>
            requestLog.RecordAsync(
                call.Actor,
                http.Request.Method,
                path,
                http.Response.StatusCode,
                Stopwatch.GetElapsedTime(started)
            )
        );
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

    private Failure? RefuseUserWrite(ApiRoute route, ApiCall call) =>
        route.Method != HttpMethods.Get && route.Api != ApiFamily.Service && call.KnownCaller is { IsAdmin: false } user
            ? rateLimits.CountUserWrite(call.Client, user.Account.Id)
            : null;

    private static async Task<Failure?> ReadInputAsync(ApiRoute route, ApiCall call)
    {
        if (call.Http.Request.Query.FirstOrDefault(entry => entry.Value.ToString().Contains('\0')) is { Key: { } name })
            return Failures.Invalid(name, BodyReader.NulProblem);
        if (!route.HasBody)
            return null;

        var body = await call.ReadBodyAsync();
        call.Body = body.Value;
        return body.Failure;
    }

    [LoggerMessage(LogLevel.Warning, "{Route} could not reach the database: {Cause}")]
    private partial void LogOutage(string route, string cause);

    [LoggerMessage(LogLevel.Error, "{Route} failed")]
    private partial void LogBug(Exception exception, string route);
}
