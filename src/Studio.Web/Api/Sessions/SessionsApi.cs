using Studio.Auth.SignIn.Gate;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Sessions;

internal static class SessionsApi
{
    public static readonly SessionRequest NewSession = new(Audience.Sessions);

    public static readonly Access UserOrEnrolling = Access.User.OrEnrolling(Audience.Sessions);

    public static RouteGroup SessionsGroup(this RouteTable table) => table.Group(ApiFamily.Sessions, "/api/v1/auth");
}
