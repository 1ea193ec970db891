using Microsoft.AspNetCore.Routing;
using Studio.Web.Api.Routing;

namespace Studio.Tests.EveryRoute;

[Trait("Suite", "Quick")]
public sealed class AccessTests : RouteTableTest
{
    // Kept apart from the route table on purpose: opening a route to everyone takes an edit in two places.
    private static readonly string[] PublicRoutes = File.ReadAllLines(
        Repository.PathOf("tests/Studio.Tests/EveryRoute/public-routes.txt")
    );

    private IEnumerable<ApiRoute> GuardedRoutes => Routes.Where(route => !PublicRoutes.Contains(route.ToString()));

    [Fact]
    public async Task Every_route_is_listed_as_public_or_refuses_a_caller_with_no_token()
    {
        Assert.Empty(
            PublicRoutes.Except(
                Routes
                    .Where(route => route.Access == Access.Public || route.Access.IsOptional)
                    .Select(route => route.ToString())
            )
        );

        foreach (var route in GuardedRoutes)
        {
            var reply = await Anonymous.SendAsync(route.Method, PathOf(route)).Expect(401);
            Assert.Equal("Bearer", reply.Headers["WWW-Authenticate"]);
        }
    }

    [Fact]
    public async Task Every_guarded_route_refuses_an_ended_session()
    {
        await User.Api.PostAsync("/api/v1/auth/logout").Expect(200);
        await Admin.PostAsync("/api/admin/auth/logout").Expect(200);
        await VaultUser.Api.PostAsync("/api/v1/auth/logout").Expect(204);

        foreach (var route in GuardedRoutes)
            await SendAsync(route, body: null).Expect(401);
    }

    [Fact]
    public async Task No_role_lets_a_user_into_the_admin_API()
    {
        await Admin.PatchAsync(User.AdminPath, new { roles = new[] { "admin", "owner" } }).Expect(200);
        var user = await Server.LoginAsync();

        foreach (var route in GuardedRoutes.Where(route => route.Api == ApiFamily.Admin))
            await user.Api.SendAsync(route.Method, PathOf(route)).Expect(401, "invalid_token");
    }

    [Fact]
    public async Task Routes_for_users_refuse_an_admin_and_a_user_of_another_collection()
    {
        ApiFamily[] apis = [ApiFamily.Sessions, ApiFamily.Organizations, ApiFamily.ZeroKnowledge];
        await Server.CreateCollectionAsync("staff");
        var staff = await Anonymous
            .PostAsync("/api/auth/staff/register", new { email = UserEmail, password = Password })
            .Expect(200);

        foreach (
            var route in GuardedRoutes.Where(route =>
                apis.Contains(route.Api) || route.Access.Fits == Access.UserOfPath.Fits
            )
        )
        {
            // With no body, a sign-out by these two would be the Collections API's, under its versioned path.
            var body = route.HasBody ? "{}" : null;
            await Admin.SendAsync(route.Method, PathOf(route), body).Expect(401);
            await Anonymous.WithToken(staff["data.token"]).SendAsync(route.Method, PathOf(route), body).Expect(401);
        }
    }

    [Fact]
    public async Task A_viewer_can_change_nothing()
    {
        var (_, viewer) = await Server.AddAdminAsync("viewer@example.com", "viewer");
        var writes = GuardedRoutes
            .Where(route => route.Api == ApiFamily.Admin && route.HasBody)
            .Where(route =>
                !route.Path.StartsWith("/api/admin/auth/", StringComparison.Ordinal)
                && !route.Path.EndsWith("/preview", StringComparison.Ordinal)
            );

        foreach (var route in writes)
            await viewer.SendAsync(route.Method, PathOf(route), PlausibleInput(route).ToJsonString()).Expect(403);
        await viewer.PatchAsync($"/api/records/users/{User.Id}", new { name = "Changed" }).Expect(403, "role_forbids");
        await viewer.GetAsync(User.AdminPath).Expect(200);
    }

    [Fact]
    public void No_API_endpoint_is_mapped_outside_the_route_table()
    {
        var strays = Server
            .Service<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.Metadata.GetMetadata<ApiRoute>() is null)
            .Select(endpoint => $"/{endpoint.RoutePattern.RawText?.TrimStart('/')}")
            .Where(path => ApiFamily.Serving(path) is not null);

        Assert.Empty(strays);
    }
}
