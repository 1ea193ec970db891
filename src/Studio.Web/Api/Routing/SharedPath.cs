using System.Text.Json;

namespace Studio.Web.Api.Routing;

/// <summary>
/// Which requests a row takes on a path that it shares. It looks at the request alone and verifies nothing: the row's
/// access rule still applies.
/// </summary>
/// <param name="When">For the API description, to follow "When".</param>
internal sealed record RouteClaim(string When, Func<ApiCall, bool> ByHeaders, Func<JsonElement, bool> ByBody);

/// <summary>The rows with one method and path. The first takes every request that no other claims.</summary>
internal sealed class SharedPath
{
    private readonly (ApiRoute Route, RouteClaim Claim)[] claimants;

    public SharedPath(IEnumerable<ApiRoute> rows)
    {
        Rows = [.. rows.OrderBy(row => row.Claim is not null)];
        claimants =
        [
            .. Rows.Skip(1)
                .Select(row =>
                    (
                        row,
                        row.Claim
                            ?? throw new InvalidOperationException($"{row} is in the route table twice, with no claim.")
                    )
                ),
        ];
    }

    public IReadOnlyList<ApiRoute> Rows { get; }

    public async ValueTask<ApiRoute> PickAsync(ApiCall call)
    {
        foreach (var (route, claim) in claimants)
        {
            if (claim.ByHeaders(call))
                return route;
            if (!route.HasBody)
                continue;

            var body = await call.ReadBodyAsync();
            if (!body.Failed && claim.ByBody(body.Value))
                return route;
        }
        return Rows[0];
    }
}
