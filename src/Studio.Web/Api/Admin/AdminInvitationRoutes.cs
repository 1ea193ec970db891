using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminInvitationRoutes(RegistrationInvitations invitations) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/invites");

        api.Post("", Access.Admin, "Invite someone to sign up, and get the token")
            .Handle(
                (ApiCall call, NewInviteRequest body) =>
                    invitations
                        .CreateAsync(call.Caller, body.Collection, body.Email, body.SendMail is true)
                        .ToData(created => new NewInviteReply(created))
            );

        api.Get("", Access.Admin, "List the open invitations to register")
            .Handle(
                (ApiCall call, InviteQuery query) =>
                    invitations
                        .ListAsync(call.Caller, query.Collection, query.ToPage())
                        .ToPage(view => new InviteReply(view))
            );

        api.Delete("/{id}", Access.Admin, "Revoke an invitation to register")
            .Handle(call => invitations.RevokeAsync(call.Caller, call.PathGuid("id")).ToEmptyData());
    }

    private sealed record NewInviteRequest(string Email, string Collection, bool? SendMail = null);

    private sealed record InviteQuery(string? Collection = null) : PageQuery;

    private class InviteReply(InvitationView invitation)
    {
        public Guid Id => invitation.Id;
        public string Collection => invitation.Collection;
        public string Email => invitation.Email;
        public long Created => invitation.CreatedAt.ToUnixSeconds();
        public long Expires => invitation.ExpiresAt.ToUnixSeconds();
    }

    private sealed class NewInviteReply(NewInvitation created) : InviteReply(created.View)
    {
        public string Token { get; } = created.Token;
        public string Link { get; } = created.Link;
    }
}
