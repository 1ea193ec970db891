using Studio.Auth.Collections;
using Studio.Auth.Sessions;

namespace Studio.Web.Api.Routing;

/// <summary>Whose credential a route takes. What that caller may then do is the use case's decision.</summary>
/// <param name="Fits">Null for a route that reads no credential.</param>
internal sealed record Access(string Name, Func<ApiCall, Caller, bool>? Fits)
{
    public static readonly Access Public = new("public", null);
    public static readonly Access Admin = new("an admin", (_, caller) => caller.IsAdmin);
    public static readonly Access User = new("a user of the collection `users`", (_, caller) => caller.IsUserOf(BuiltInCollections.Users));
    public static readonly Access UserOfPath = new("a user of the collection in the path", (call, caller) => caller.IsUserOf(call.Collection));
    public static readonly Access AnyUser = new("a user of any collection", (_, caller) => !caller.IsAdmin);
    public static readonly Access UserOrAdmin = new("a user or an admin", (_, _) => true);

    /// <summary>The route also takes a caller with no credential, or one that has lapsed, and finds its proof in the body.</summary>
    public bool IsOptional { get; private init; }

    public Access OrNobody() => this with { IsOptional = true };
}
