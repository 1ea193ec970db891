namespace Studio.Web.Api.Routing;

/// <summary>
/// One row of the route table. The pipeline, the OpenAPI document and the tests that cover every route all read it.
/// </summary>
internal sealed record ApiRoute(ApiFamily Api, string Method, string Path, Access Access, string Summary)
{
    public int Status { get; init; } = 200;

    /// <summary>
    /// It checks a guessable secret, creates an account or sends mail, so the <c>*:auth</c> rate limit applies.
    /// </summary>
    public bool TakesCredentials { get; init; }

    /// <summary>A value in the path is a secret, so the log gets the pattern.</summary>
    public bool HidesPath { get; init; }

    /// <summary>What is read from the query of a GET, or from the body of anything else.</summary>
    public Type? InputType { get; init; }

    /// <summary>For a standard that has its own errors for a field that is missing or of the wrong type.</summary>
    public Func<Failure, Failure> RewordInputFailure { get; init; } = failure => failure;

    public Type? ReplyType { get; init; }

    /// <summary>The shape of the JSON that a reply writes itself, for the API description.</summary>
    public Type? WrittenType { get; init; }

    /// <summary>A browser visits it, and may get a page in place of the redirect or the error.</summary>
    public bool ShowsPages { get; init; }

    /// <summary>A browser may get 302 in place of a 401 or 403, which otherwise names the page in its Location.</summary>
    public bool MayRedirect { get; init; }

    /// <summary>Its access is public because its use case checks the bearer token.</summary>
    public bool ReadsBearerToken { get; init; }

    /// <summary>The request headers that the handler reads itself.</summary>
    public IReadOnlyList<string> Headers { get; init; } = [];

    /// <summary>The headers of a successful reply, and what each holds.</summary>
    public IReadOnlyDictionary<string, string>? ReplyHeaders { get; init; }

    /// <summary>Writes the reply, or returns the failure for the pipeline to write.</summary>
    public Func<ApiCall, Task<Failure?>> Handler { get; init; } =
        _ => Task.FromResult<Failure?>(Failures.RouteNotFound);

    /// <summary>Another site's page posts a form to it, which the handler reads itself.</summary>
    public bool TakesForm { get; init; }

    /// <summary>Which requests are this row's, should another have the same method and path.</summary>
    public RouteMatcher? Matcher { get; init; }

    /// <summary>It answers HEAD as it does GET, without the body.</summary>
    public bool AnswersHead { get; init; }

    /// <summary>The parameters, in the query or the form, that are not bound to the input type.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];

    /// <summary>Whether it takes a JSON body.</summary>
    public bool HasBody => Method != HttpMethods.Get && !TakesForm;

    public override string ToString() => $"{Method} {Path}";
}
