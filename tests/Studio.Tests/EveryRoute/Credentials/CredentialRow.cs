using Studio.Web.Api.Routing;

namespace Studio.Tests.EveryRoute.Credentials;

/// <summary>One caller trying one route.</summary>
internal sealed record Attempt(TestServer Server, Cast Cast, ApiRoute Route, Player Player)
{
    public ApiClient Api => Player.Api;

    /// <param name="values">For the path's parameters after the collection, in order.</param>
    public Task<Reply> SendAsync(object? body = null, params string[] values)
    {
        var remaining = new Queue<string>(values);
        var segments = Route.Path.Replace("{collection}", "users", StringComparison.Ordinal).Split('/');
        return Api.SendAsync(
            Route.Method,
            string.Join('/', segments.Select(segment => segment.StartsWith('{') ? remaining.Dequeue() : segment)),
            body
        );
    }
}

/// <param name="Outcomes">
/// A letter for each <see cref="CallerKind"/>: <c>y</c> done, <c>-</c> refused, <c>.</c> not this API's caller,
/// <c>p</c> done but on probation, and <c>s</c> done. The last two are refused once fresh proof is required.
/// </param>
internal sealed record CredentialRow(
    string Route,
    string Outcomes,
    Accounts Accounts,
    Func<Attempt, Task<Reply>> TryAsync
)
{
    public char OutcomeFor(CallerKind kind) => Outcomes.Replace(" ", "", StringComparison.Ordinal)[(int)kind];

    public static string NameOf(ApiRoute route) =>
        route.Api == ApiFamily.ZeroKnowledge ? $"{route} (zero-knowledge)" : route.ToString();
}
