using System.Text;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Routing;

namespace Studio.Tests.EveryRoute;

/// <summary>The paths that read a form. <see cref="BadInputTests"/> covers those that read JSON.</summary>
public sealed class BodyLimitTests : ServerTest
{
    private const int Limit = 256 * 1024;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_page_and_form_route_refuses_a_body_over_the_limit(bool chunked)
    {
        await Server.AdminAsync();
        var pages = Server
            .Service<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Where(endpoint =>
                endpoint.Metadata.GetMetadata<ComponentTypeMetadata>() is not null
                && endpoint.RoutePattern.Parameters.Count == 0
            )
            .Select(endpoint => $"/{endpoint.RoutePattern.RawText?.TrimStart('/')}")
            .ToList();
        Assert.Contains("/studio/sign-in", pages);

        string[] others =
        [
            "/studio/no-such-page",
            "/_blazor/disconnect",
            "/_blazor/negotiate",
            "/api/v1/auth/oauth/apple/callback",
            "/oauth/token",
        ];
        foreach (var path in pages.Concat(others))
            await PostAsync(path, Limit + 1, chunked).Expect(413);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_form_of_just_the_limit_reaches_the_Studios_own_checks(bool chunked)
    {
        await Server.AdminAsync();

        // It has no antiforgery token.
        await PostAsync("/studio/sign-in", Limit, chunked).Expect(400);
    }

    private async Task<Reply> PostAsync(string path, int bytes, bool chunked)
    {
        using var form = new StringContent(
            "a=".PadRight(bytes, 'x'),
            Encoding.UTF8,
            "application/x-www-form-urlencoded"
        );
        return await (chunked ? Anonymous.With("Transfer-Encoding", "chunked") : Anonymous).PostAsync(path, form);
    }
}
