using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Administration.Admins;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.SignIn.SignOut;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

/// <summary>An admin's credentials: their own, and for an owner anyone's.</summary>
internal sealed class AdminAccountRoutes(
    PasswordChange password,
    OwnSessions sessions,
    OwnApiKeys keys,
    AdminSupport support
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var own = table.Group(ApiFamily.Admin, "/api/admin/auth");
        own.Post("/change-password", Access.Admin, "Change your password, which ends your other sessions")
            .TakesCredentials()
            .Handle(
                (ApiCall call, ChangePasswordRequest body) =>
                    password.ChangeAsync(call.Caller, body.CurrentPassword, body.NewPassword).ToData(OkReply.Of)
            );
        own.Get("/sessions", Access.Admin, "List your sessions")
            .Handle<DataReply<List<AdminSessionReply>>>(async call => new DataReply<List<AdminSessionReply>>(
                AdminSessionReply.Of(await sessions.ListAsync(call.Caller), call)
            ));
        own.Delete("/sessions/{id}", Access.Admin, "End one of your sessions")
            .Handle(call => sessions.RevokeAsync(call.Caller, call.PathGuid("id")).ToEmptyData());
        own.Get("/api-keys", Access.Admin, "List your API keys")
            .Handle(call => keys.ListAsync(call.Caller).ToData(all => all.ConvertAll(ApiKeyRowReply.Of)));
        own.Post("/api-keys", Access.Admin, "Create an API key with your role, which is shown this once")
            .Handle<CreateKeyRequest, DataReply<NewKeyReply>>(CreateKeyAsync);
        own.Delete("/api-keys/{id}", Access.Admin, "Revoke one of your API keys")
            .Handle(call => keys.RevokeAsync(call.Caller, call.PathGuid("id")).ToEmptyData());

        var other = table.Group(ApiFamily.Admin, "/api/admin/admins/{id}");
        other
            .Get("/sessions", Access.Admin, "List an admin's sessions")
            .Handle(call => support.SessionsAsync(call.Caller, call.Id).ToData(all => AdminSessionReply.Of(all, call)));
        other
            .Delete("/sessions/{session}", Access.Admin, "End one of an admin's sessions")
            .Handle(call => support.RevokeSessionAsync(call.Caller, call.Id, call.PathGuid("session")).ToEmptyData());
        other
            .Get("/api-keys", Access.Admin, "List an admin's API keys")
            .Handle(call =>
                support.ApiKeysAsync(call.Caller, call.Id).ToData(all => all.ConvertAll(ApiKeyRowReply.Of))
            );
        other
            .Delete("/api-keys/{key}", Access.Admin, "Revoke one of an admin's API keys")
            .Handle(call => support.RevokeApiKeyAsync(call.Caller, call.Id, call.PathGuid("key")).ToEmptyData());
        other
            .Post("/unlock", Access.Admin, "Lift an admin's lockout")
            .Handle(call => support.UnlockAsync(call.Caller, call.Id).ToData(OkReply.Of));
        other
            .Post("/clear-factors", Access.Admin, "Remove another admin's second factors and end their sessions")
            .TakesCredentials()
            .Handle(
                (ApiCall call, FactorRequest body) =>
                    support.ClearFactorsAsync(call.Caller, call.Id, body.ToAnswer()).ToData(OkReply.Of)
            );
    }

    private async Task<Result<DataReply<NewKeyReply>>> CreateKeyAsync(ApiCall call, CreateKeyRequest body)
    {
        if (body.Expires < 0 || body.Expires > DateTimeOffset.MaxValue.ToUnixTimeSeconds())
            return Failures.Invalid("expires", "must be a time in Unix seconds");
        var expiresAt = body.Expires is { } seconds ? Clock.FromUnixMilliseconds(seconds * 1000) : (DateTime?)null;
        return await keys.CreateAsync(call.Caller, body.Name, expiresAt, body.ToProof())
            .ToData(created => new NewKeyReply(created.View.Id, created.View.Name, created.Key, body.Expires));
    }

    /// <param name="Expires">In Unix seconds. Without it the key lasts until it is revoked.</param>
    private sealed record CreateKeyRequest(string Name, long? Expires = null) : ProofRequest;

    private sealed record NewKeyReply(Guid Id, string Name, string Key, long? Expires);

    private sealed record AdminSessionReply(
        Guid Id,
        bool Current,
        string? Ip,
        string? UserAgent,
        long Created,
        long LastActive,
        long Expires
    )
    {
        public static List<AdminSessionReply> Of(List<SessionView> sessions, ApiCall call) =>
            sessions.ConvertAll(session => new AdminSessionReply(
                session.Id,
                session.Id == call.Caller.Session?.Id,
                session.Ip,
                session.UserAgent,
                session.CreatedAt.ToUnixSeconds(),
                session.LastActiveAt.ToUnixSeconds(),
                session.ExpiresAt.ToUnixSeconds()
            ));
    }
}
