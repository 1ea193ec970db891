using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Routing;
using Studio.Auth.Administration.Admins;

namespace Studio.Web.Admin.Access;

/// <summary>Keeps everyone but signed-in admins from the interactive pages and from the circuit behind them.</summary>
internal sealed class StudioGuard(
    RequestDelegate next,
    AdminCookie cookie,
    FirstAdminSetup setup,
    PublicAddress publicAddress
)
{
    public async Task InvokeAsync(HttpContext http)
    {
        var path = http.Request.Path;
        var isCircuit = path.StartsWithSegments("/_blazor");
        if (!isCircuit && !path.StartsWithSegments($"/{StudioPaths.Home}") && !IsInteractivePage(http))
        {
            await next(http);
            return;
        }

        try
        {
            await (isCircuit ? GuardCircuitAsync(http) : GuardPageAsync(http));
        }
        catch (Exception exception) when (Store.IsOutage(exception) && !http.Response.HasStarted)
        {
            await Results
                .Text(Failures.StoreUnavailable.Message, statusCode: StatusCodes.Status503ServiceUnavailable)
                .ExecuteAsync(http);
        }
    }

    private static bool IsInteractivePage(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is not null
        && http.AcceptsInteractiveRouting();

    private async Task GuardPageAsync(HttpContext http)
    {
        if (!IsInteractivePage(http) || !(await cookie.AuthenticateAsync(http)).Failed)
        {
            await next(http);
            return;
        }

        var wanted = $"{http.Request.Path}{http.Request.QueryString}".TrimStart('/');
        http.RedirectTo(
            await setup.IsDoneAsync()
                ? $"{StudioPaths.SignIn}?return={Uri.EscapeDataString(wanted)}"
                : StudioPaths.Setup
        );
    }

    private async Task GuardCircuitAsync(HttpContext http)
    {
        // WebSockets are outside CORS, and SameSite lets a sibling subdomain or port send the cookie.
        if (!http.Request.Headers.Origin.All(origin => IsOurs(origin, http.Request)))
        {
            http.Response.StatusCode = StatusCodes.Status403Forbidden;
        }
        else if (http.Request.Path.StartsWithSegments("/_blazor/disconnect"))
        {
            // A tab says goodbye after signing out too, which frees its circuit.
            await next(http);
        }
        else if ((await cookie.AuthenticateAsync(http)).Value is { Session: { } session } admin)
        {
            http.User = new CircuitIdentity(session.Id, admin.Client).ToPrincipal();
            await next(http);
        }
        else
        {
            http.Response.StatusCode = StatusCodes.Status401Unauthorized;
        }
    }

    private bool IsOurs(string? origin, HttpRequest request) =>
        WebUrl.Parse(origin) is { } url
        && (
            url.SharesOriginWith(publicAddress.Url)
            || url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
        );
}
