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

    public RouteGroup Group(ApiFamily api, string prefix, RouteClaim? claim = null) =>
        new(api, prefix, route => routes.Add(route with { Claim = claim ?? route.Claim }));
}

internal sealed class RouteGroup(ApiFamily api, string prefix, Action<ApiRoute> add)
{
    public RouteDraft Get(string path, Access access, string summary) => Draft(HttpMethods.Get, path, access, summary);

    public RouteDraft Post(string path, Access access, string summary) =>
        Draft(HttpMethods.Post, path, access, summary);

    public RouteDraft Put(string path, Access access, string summary) => Draft(HttpMethods.Put, path, access, summary);

    public RouteDraft Patch(string path, Access access, string summary) =>
        Draft(HttpMethods.Patch, path, access, summary);

    public RouteDraft Delete(string path, Access access, string summary) =>
        Draft(HttpMethods.Delete, path, access, summary);

    private RouteDraft Draft(string method, string path, Access access, string summary) =>
        new(new(api, method, prefix + path, access, summary), add);
}
