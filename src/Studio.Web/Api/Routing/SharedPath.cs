using System.Text.Json;

namespace Studio.Web.Api.Routing;

/// <summary>
/// Which requests a row takes on a path that it shares. It looks at the request alone and verifies nothing: the row's
/// access rule still applies.
/// </summary>
/// <param name="When">For the API description, to follow "When".</param>
internal sealed record RouteMatcher(string When, Func<ApiCall, bool> ByHeaders, Func<JsonElement, bool> ByBody);

/// <summary>The rows with one method and path. The first takes every request that matches no other.</summary>
internal sealed class SharedPath
{
    private readonly (ApiRoute Route, RouteMatcher Matcher)[] alternatives;

    public SharedPath(IEnumerable<ApiRoute> rows)
    {
        Rows = [.. rows.OrderBy(row => row.Matcher is not null)];
        alternatives = [.. Rows.Skip(1).Select(row => (row, MatcherOf(row)))];
    }

    public IReadOnlyList<ApiRoute> Rows { get; }

    public async ValueTask<ApiRoute> PickAsync(ApiCall call)
    {
        foreach (var (route, matcher) in alternatives)
        {
            if (matcher.ByHeaders(call))
                return route;
            if (!route.HasBody)
                continue;

            var body = await call.ReadBodyAsync();
            if (!body.Failed && matcher.ByBody(body.Value))
                return route;
        }
        return Rows[0];
    }

    private static RouteMatcher MatcherOf(ApiRoute row) =>
        row.Matcher ?? throw new InvalidOperationException($"{row} is in the route table twice, with no matcher.");
}
