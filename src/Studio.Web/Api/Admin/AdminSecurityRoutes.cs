using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.SignIn.SignOut;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminSecurityRoutes(KeyRotation rotation, OidcKeyRotation oidcRotation, GlobalSignOut signOut)
    : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/security");
        api.Get("/signing-keys", Access.Admin, "List the signing keys, newest first")
            .Handle(call => rotation.ListAsync(call.Caller).ToData(KeyReply.Of));
        api.Post("/rotate-signing-key", Access.Admin, "Publish a new signing key, which signs six minutes later")
            .Handle(call => rotation.RotateAsync(call.Caller).ToData(KeyReply.Of));
        api.Delete("/signing-keys/{id}", Access.Admin, "Revoke a replaced signing key, and the tokens that it signed")
            .Handle(call => rotation.RevokeAsync(call.Caller, call.Id).ToData(KeyReply.Of));
        api.Get("/oidc-keys", Access.Admin, "List the OpenID Connect provider's signing keys, newest first")
            .Handle(call => oidcRotation.ListAsync(call.Caller).ToData(KeyReply.Of));
        api.Post("/rotate-oidc-key", Access.Admin, "Publish a new OpenID Connect key, which signs six minutes later")
            .Handle(call => oidcRotation.RotateAsync(call.Caller).ToData(KeyReply.Of));
        api.Delete(
                "/oidc-keys/{id}",
                Access.Admin,
                "Revoke a replaced OpenID Connect key, and its ID tokens and access tokens"
            )
            .Handle(call => oidcRotation.RevokeAsync(call.Caller, call.Id).ToData(KeyReply.Of));
        api.Post("/sign-out-everyone", Access.Admin, "End every user's sessions")
            .Handle(
                (ApiCall call, SignOutRequest body) =>
                    signOut
                        .RunAsync(call.Caller, new(body.Admins, body.ApiKeys))
                        .ToData(ended => new SignedOutReply(ended.Sessions, ended.ApiKeys))
            );
    }

    private sealed record SignOutRequest(bool Admins = false, bool ApiKeys = false);

    private sealed record SignedOutReply(int Sessions, int ApiKeys);

    private sealed record KeyReply(string Kid, SigningKeyState State, long Created, long SignsFrom, long? Retires)
    {
        public static List<KeyReply> Of(List<SigningKeyView> keys) =>
            keys.ConvertAll(key => new KeyReply(
                key.Id,
                key.State,
                key.CreatedAt.ToUnixSeconds(),
                key.SignsFrom.ToUnixSeconds(),
                key.RetiresAt?.ToUnixSeconds()
            ));
    }
}
