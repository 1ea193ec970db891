using Studio.Auth.SignIn.Gate;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

internal static class CollectionsApi
{
    public static readonly SessionRequest NewSession = new(Audience.Collections);

    public static RouteGroup CollectionsGroup(this RouteTable table) =>
        table.Group(ApiFamily.Collections, "/api/auth/{collection}");
}
