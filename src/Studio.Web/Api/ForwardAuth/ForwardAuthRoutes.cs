using Studio.Auth.Applications.ForwardAuth;
using Studio.Auth.Platform.Settings;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ForwardAuth;

internal sealed class ForwardAuthRoutes(LiveSettings settings) : IRoutes
{
    private static readonly HashSet<string> ConditionNames =
    [
        .. InputBinder.FieldsOf(typeof(VerifyQuery)).Select(condition => condition.Name),
    ];

    public void AddTo(RouteTable table) =>
        table
            .Group(ApiFamily.ForwardAuth, "/api")
            .Get("/verify", Access.AnyoneSignedIn, "Tell a proxy whether to let the caller through, and who they are")
            .AnswersHead()
            .MayRedirect()
            .TakesParameters("path")
            .WritesHeaders(IdentityHeaders.Meanings)
            .Handle((ApiCall call, VerifyQuery query) => Task.FromResult(Verify(call, query.ToConditions())));

    private Result<IdentityReply> Verify(ApiCall call, AccessConditions conditions)
    {
        // A condition that is misspelt, empty or given twice would otherwise let everyone through.
        var unusable = call.Http.Request.Query.FirstOrDefault(entry =>
            !ConditionNames.Contains(entry.Key) || entry.Value is not [{ Length: > 0 }]
        );
        if (unusable.Key is { } name)
        {
            return Failures.Invalid(
                name,
                $"must be one of {string.Join(", ", ConditionNames)}, given once and with a value"
            );
        }
        if (conditions.Refuse(call.Caller) is { } refused)
            return refused;

        var account = call.Caller.Account;
        var maxBytes = settings.Get(ForwardAuthSettings.MaxHeaderBytes);
        IdentityHeaders.Write(call.Http.Response.Headers, account, conditions.AnyOfRoles(), maxBytes);
        return new IdentityReply(
            account.Id,
            account.Email,
            account.Name,
            account.Collection,
            account.Verified,
            account.IsGuest,
            account.Roles,
            call.Caller.Session?.ImpersonatedBy
        );
    }

    private sealed record IdentityReply(
        string Id,
        string Email,
        string? Name,
        string Collection,
        bool Verified,
        bool Anonymous,
        IReadOnlyList<string> Roles,
        string? ImpersonatedBy
    ) : IReply;
}

/// <param name="Role">One role, or several separated by commas, of which the account needs one.</param>
/// <param name="Collection">By default `users`.</param>
/// <param name="Verified">The email address must be verified.</param>
/// <param name="Guests">Guests pass too.</param>
/// <param name="Redirect">A browser gets 302 in place of 401 or 403.</param>
internal sealed record VerifyQuery(
    string? Role = null,
    string? Collection = null,
    bool? Verified = null,
    bool? Guests = null,
    bool? Redirect = null
)
{
    public AccessConditions ToConditions() => new(Role, Collection, Verified, Guests);
}
