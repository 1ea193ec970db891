using Studio.Auth.Administration.Users;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminUserToolRoutes(
    UserInvitations invitations,
    BulkUserActions bulk,
    SignInDiagnosis diagnosis,
    UserSupport support
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/users/{collection}");

        api.Post("/invite", Access.Admin, "Create a user and email them a link to choose a password")
            .Handle(
                (ApiCall call, CreateUserRequest body) =>
                    invitations
                        .InviteAsync(call.Caller, call.Collection, body.ToEdit(body.Email))
                        .ToData(UserRowReply.Of)
            );
        api.Post("/bulk", Access.Admin, "Apply one action to up to 500 users")
            .Handle(
                (ApiCall call, BulkRequest body) =>
                    bulk.ApplyAsync(call.Caller, call.Collection, body.Action, body.Ids, body.Roles ?? [])
                        .ToData(BulkReply.Of)
            );
        api.Get("/{id}/diagnosis", Access.Admin, "Explain what may keep a user from signing in")
            .Handle(call =>
                diagnosis.ExplainAsync(call.Caller, call.Collection, call.Id).ToData(obstacles => obstacles)
            );
        api.Get("/{id}/factors", Access.Admin, "List a user's second factors")
            .Handle(call =>
                support
                    .FactorsAsync(call.Caller, call.Collection, call.Id)
                    .ToData(status =>
                        status
                            .Factors.Select(factor => new FactorRowReply(
                                factor.Id,
                                factor.Kind,
                                factor.Name,
                                factor.CreatedAt.ToUnixSeconds(),
                                factor.LastUsedAt?.ToUnixSeconds()
                            ))
                            .ToList()
                    )
            );
    }

    private sealed record FactorRowReply(Guid Id, FactorKind Kind, string? Name, long Created, long? LastUsed);

    private sealed record BulkRequest(
        BulkAction Action,
        IReadOnlyList<string> Ids,
        IReadOnlyList<string>? Roles = null
    );

    private sealed record BulkRefusalReply(string Id, string Reason, string Error);

    private sealed record BulkReply(int Succeeded, IReadOnlyList<BulkRefusalReply> Refused)
    {
        public static BulkReply Of(BulkOutcome outcome) =>
            new(
                outcome.Succeeded,
                [
                    .. outcome.Refused.Select(refusal => new BulkRefusalReply(
                        refusal.Id,
                        refusal.Failure.Code,
                        refusal.Failure.Message
                    )),
                ]
            );
    }
}
