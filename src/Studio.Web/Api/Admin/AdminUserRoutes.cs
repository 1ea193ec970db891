using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Administration.Users;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminUserRoutes(UserDirectory directory, UserManagement users) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/users/{collection}");

        api.Get("", Access.Admin, "List, search and filter a collection's users")
            .Handle(
                (ApiCall call, UserListQuery query) =>
                    directory.ListAsync(call.Caller, query.ToQuery(call.Collection)).ToPage(UserRowReply.Of)
            );

        api.Post("", Access.Admin, "Create a user")
            .Handle(
                (ApiCall call, CreateUserRequest body) =>
                    users.CreateAsync(call.Caller, call.Collection, body.ToEdit(body.Email)).ToData(UserRowReply.Of)
            );

        api.Get("/{id}", Access.Admin, "Read a user")
            .Handle(call => directory.GetAsync(call.Caller, call.Collection, call.Id).ToData(UserRowReply.Of));

        api.Patch("/{id}", Access.Admin, "Change a user; `data` replaces all custom fields")
            .Handle(
                (ApiCall call, UpdateUserRequest body) =>
                    users
                        .UpdateAsync(call.Caller, call.Collection, call.Id, body.ToEdit(body.Email))
                        .ToData(UserRowReply.Of)
            );

        api.Delete("/{id}", Access.Admin, "Delete a user; one who is already gone is no error")
            .Handle(call => DeleteAsync(call).ToEmptyData());

        api.Post("/{id}/unlock", Access.Admin, "Lift a lockout")
            .Handle(call => users.UnlockAsync(call.Caller, call.Collection, call.Id).ToData(OkReply.Of));

        api.Get("/{id}/sessions", Access.Admin, "List a user's sessions")
            .Handle(call =>
                directory
                    .SessionsAsync(call.Caller, call.Collection, call.Id)
                    .ToData(sessions => sessions.ConvertAll(SessionRowReply.Of))
            );

        api.Delete("/{id}/sessions", Access.Admin, "End all of a user's sessions and revoke their API keys")
            .Handle(call =>
                users
                    .SignOutEverywhereAsync(call.Caller, call.Collection, call.Id)
                    .ToData(ended => new RevokedReply(ended.Sessions, ended.ApiKeys))
            );

        api.Delete("/{id}/sessions/{session}", Access.Admin, "End one of a user's sessions")
            .Handle(call =>
                users.RevokeSessionAsync(call.Caller, call.Collection, call.Id, call.PathGuid("session")).ToEmptyData()
            );
    }

    private async Task<Result<Done>> DeleteAsync(ApiCall call)
    {
        var deleted = await users.DeleteAsync(call.Caller, call.Collection, call.Id);
        return deleted.Failure == AccountFailures.AccountNotFound ? Done.Value : deleted;
    }

    private sealed record RevokedReply(int SessionsRevoked, int ApiKeysRevoked);

    private sealed record SessionRowReply(
        Guid Id,
        Audience Api,
        SignInMethod Method,
        string? ImpersonatedBy,
        string? Ip,
        string? UserAgent,
        long Created,
        long LastActive,
        long Expires
    )
    {
        public static SessionRowReply Of(SessionView session) =>
            new(
                session.Id,
                session.Audience,
                session.Method,
                session.ImpersonatedBy,
                session.Ip,
                session.UserAgent,
                session.CreatedAt.ToUnixSeconds(),
                session.LastActiveAt.ToUnixSeconds(),
                session.ExpiresAt.ToUnixSeconds()
            );
    }
}
