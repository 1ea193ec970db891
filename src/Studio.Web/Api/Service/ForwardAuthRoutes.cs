using System.Text;
using Studio.Auth.Applications.ForwardAuth;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Service;

internal sealed class ForwardAuthRoutes : IRoutes
{
    private static readonly HashSet<string> ConditionNames =
    [
        .. InputBinder.FieldsOf(typeof(AccessConditions)).Select(condition => condition.Name),
    ];

    public void AddTo(RouteTable table) =>
        table
            .Group(ApiFamily.ForwardAuth, "/api")
            .Get("/verify", Access.AnyoneSignedIn, "Tell a proxy whether to let the caller through, and who they are")
            .AnswersHead()
            .Handle((ApiCall call, AccessConditions conditions) => Task.FromResult(Verify(call, conditions)));

    private static Result<IdentityReply> Verify(ApiCall call, AccessConditions conditions)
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
        var headers = call.Http.Response.Headers;
        headers["X-Auth-User-Id"] = ForHeader(account.Id);
        headers["X-Auth-Email"] = ForHeader(account.Email);
        headers["X-Auth-Roles"] = ForHeader(string.Join(',', account.Roles));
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

    /// <summary>
    /// A header holds ASCII only. The percent sign is encoded too, so that no two values look the same.
    /// </summary>
    private static string ForHeader(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') || text.Contains('%')
            ? string.Concat(
                text.EnumerateRunes()
                    .Select(rune =>
                        rune.IsAscii && rune.Value != '%' && !Rune.IsControl(rune)
                            ? rune.ToString()
                            : Uri.EscapeDataString(rune.ToString())
                    )
            )
            : text;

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
