using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.Users;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Web.Api.Collections;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminSupportRoutes(UserSupport support, VerificationEmails verification, FileTokens fileTokens)
    : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin");

        api.Post("/impersonate/{collection}/{id}", Access.Admin, "Get a token that acts as a user")
            .Handle(call =>
                support
                    .ImpersonateAsync(call.Caller, call.Collection, call.Id)
                    .ToData(session => new ImpersonationReply(
                        session.AccessToken.Value,
                        new(session.Account),
                        call.Caller.Account.Id
                    ))
            );

        api.Post("/file-token", Access.Admin, "Get a token for one path on your own file server")
            .Handle(
                (ApiCall call, FileTokenRequest body) =>
                    fileTokens
                        .IssueAsync(call.Caller, body.Path)
                        .ToData(token => new FileTokenReply(token.Value, token.ExpiresAt.ToUnixSeconds()))
            );

        var user = table.Group(ApiFamily.Admin, "/api/admin/users/{collection}/{id}");

        user.Post("/send-verification", Access.Admin, "Send the user the verification email again")
            .Handle(call => verification.SendAsync(call.Caller, call.Collection, call.Id).ToData(OkReply.Of));

        user.Post("/send-reset", Access.Admin, "Email the user a password reset link")
            .Handle(call => support.SendPasswordLinkAsync(call.Caller, call.Collection, call.Id).ToData(OkReply.Of));

        user.Post("/send-invite", Access.Admin, "Email the user an invitation to choose a password")
            .Handle(call =>
                support
                    .SendPasswordLinkAsync(call.Caller, call.Collection, call.Id, asInvitation: true)
                    .ToData(OkReply.Of)
            );

        user.Get("/api-keys", Access.Admin, "List a user's API keys")
            .Handle(call =>
                support
                    .ApiKeysAsync(call.Caller, call.Collection, call.Id)
                    .ToData(keys => keys.ConvertAll(ApiKeyRowReply.Of))
            );

        user.Delete("/api-keys/{key}", Access.Admin, "Revoke one of a user's API keys")
            .Handle(call =>
                support.RevokeApiKeyAsync(call.Caller, call.Collection, call.Id, call.PathGuid("key")).ToEmptyData()
            );
    }

    private sealed record ImpersonationReply(string Token, RecordReply Record, string ImpersonatedBy);

    private sealed record FileTokenRequest(string Path);

    private sealed record FileTokenReply(string Token, long ExpiresAt);
}

internal sealed record ApiKeyRowReply(
    Guid Id,
    string Name,
    string Prefix,
    long Created,
    long? Expires,
    long? LastUsed,
    long? ProbationEnds
)
{
    public static ApiKeyRowReply Of(ApiKeyView key) =>
        new(
            key.Id,
            key.Name,
            key.Prefix,
            key.CreatedAt.ToUnixSeconds(),
            key.ExpiresAt?.ToUnixSeconds(),
            key.LastUsedAt?.ToUnixSeconds(),
            key.ProbationEndsAt?.ToUnixSeconds()
        );
}
