namespace Studio.Web.Api.Routing;

/// <summary>A group of routes. Every class that has this interface is found and mapped.</summary>
internal interface IRoutes
{
    void AddTo(RouteTable table);
}

internal sealed class RouteTable
{
    private readonly List<ApiRoute> routes = [];

    public RouteTable(IEnumerable<IRoutes> groups)
    {
        foreach (var group in groups)
            group.AddTo(this);
    }

    public IReadOnlyList<ApiRoute> Routes => routes;

    public IEnumerable<SharedPath> Paths =>
        routes.GroupBy(route => (route.Method, route.Path)).Select(rows => new SharedPath(rows));

    public RouteGroup Group(ApiFamily api, string prefix, RouteMatcher? matcher = null) =>
        new(api, prefix, route => routes.Add(route with { Matcher = matcher ?? route.Matcher }));
}

internal sealed class RouteGroup(ApiFamily api, string prefix, Action<ApiRoute> add)
{
    public ApiRouteBuilder Get(string path, Access access, string summary) =>
        Draft(HttpMethods.Get, path, access, summary);

    public ApiRouteBuilder Post(string path, Access access, string summary) =>
        Draft(HttpMethods.Post, path, access, summary);

    public ApiRouteBuilder Put(string path, Access access, string summary) =>
        Draft(HttpMethods.Put, path, access, summary);

    public ApiRouteBuilder Patch(string path, Access access, string summary) =>
        Draft(HttpMethods.Patch, path, access, summary);

    public ApiRouteBuilder Delete(string path, Access access, string summary) =>
        Draft(HttpMethods.Delete, path, access, summary);

    private ApiRouteBuilder Draft(string method, string path, Access access, string summary) =>
        new(new(api, method, prefix + path, access, summary), add);
}
