using Studio.Auth.Accounts.Callers;

namespace Studio.Web.Api.Routing;

/// <summary>Whose credential a route takes. What that caller may then do is the use case's decision.</summary>
/// <param name="Fits">Null for a route that reads no credential.</param>
internal sealed record Access(string Name, Func<ApiCall, Caller, bool>? Fits)
{
    public static readonly Access Public = new("public", null);
    public static readonly Access Admin = new("an admin", (_, caller) => caller.IsAdmin);
    public static readonly Access User = new("a user of the collection `users`", (_, caller) =>
        caller.IsUserOf(BuiltInCollections.Users)
    );
    public static readonly Access VaultUser = new("a user of the collection `vault_users`", (_, caller) =>
        caller.IsZeroKnowledge
    );
    public static readonly Access UserOfPath = new("a user of the collection in the path", (call, caller) =>
        caller.IsUserOf(call.Collection)
    );
    public static readonly Access AnyUser = new("a user of any collection", (_, caller) => !caller.IsAdmin);
    public static readonly Access UserOrAdmin = new("a user or an admin", (_, _) => true);

    /// <summary>The token that login gives a member who owes an enrolment is good for these routes only.</summary>
    public static readonly Access UserOrEnrolling = User.OrEnrolling(Audience.Organizations);

    public static readonly Access Member = User with { Name = "a member, from this API, or a development token" };

    /// <summary>
    /// The only rule that reads a cookie. It is for a route that changes nothing, so another site gains nothing by
    /// calling it.
    /// </summary>
    public static readonly Access AnyoneSignedIn = UserOrAdmin with
    {
        Name = "any account, or the hosted pages' cookie",
    };

    public static readonly Access AdminOfOrganization = Admin with
    {
        Name = "an admin, who acts within the organization in the path",
    };

    /// <summary>
    /// The route also takes a caller with no credential, or one that has lapsed, and finds its proof in the body.
    /// </summary>
    public bool IsOptional { get; private init; }

    /// <summary>The route also takes the token that a sign-in on this API gives a user who owes an enrolment.</summary>
    public Audience? Enrols { get; private init; }

    /// <summary>The route also takes a session that waits for a verified address or a required factor.</summary>
    public Waiver Waiver { get; private init; }

    // Such a route gives nothing for the session alone. It signs out, or it is a step towards what the session waits
    // for.
    public Access OrNobody() => Waiving(Waiver.AddressAndFactor) with { IsOptional = true };

    public Access Waiving(Waiver waiver) => this with { Waiver = waiver };

    public Access OrEnrolling(Audience api) =>
        this with
        {
            Name = $"{Name}, or the token for a required enrolment",
            Enrols = api,
        };
}
