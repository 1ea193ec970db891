using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Administration.Admins;
using Studio.Auth.SignIn.ByPassword;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Refresh;
using Studio.Auth.SignIn.SignOut;
using Studio.Web.Api.Collections;
using Studio.Web.Api.Routing;
using Studio.Web.Hosting;

namespace Studio.Web.Api.Admin;

internal sealed class AdminAuthRoutes(
    FirstAdminSetup setup,
    PasswordSignIn passwordSignIn,
    SessionRefresh refresh,
    OwnSessions sessions
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin");

        api.Get("/setup/status", Access.Public, "Whether the first admin exists")
            .Handle<DataReply<SetupStatusReply>>(async _ => new DataReply<SetupStatusReply>(
                new(await setup.IsDoneAsync())
            ));

        api.Post("/setup", Access.Public, "Create the first admin, with the printed key in X-Setup-Key")
            .ReadsHeaders("X-Setup-Key")
            .TakesCredentials()
            .Handle(
                (ApiCall call, CredentialsRequest body) =>
                    setup
                        .CreateAsync(
                            new(call.Http.Request.Headers["X-Setup-Key"], call.Http.IsFromThisMachine()),
                            body.Email,
                            body.Password,
                            call.Client
                        )
                        .ToData(AdminReply.Of)
            );

        api.Post("/auth/login", Access.Public, "Sign in as an admin")
            .TakesCredentials()
            .Handle(
                (ApiCall call, CredentialsRequest body) =>
                    passwordSignIn.SignInAdminAsync(body.Email, body.Password, call.Client).ToData(AdminLoginReply.Of)
            );

        api.Get("/auth/me", Access.Admin, "Read who the token stands for")
            .Handle(call => new DataReply<IdentityReply>(IdentityReply.Of(call.Caller)));

        api.Post("/auth/refresh", Access.Admin, "Get a new token for the same session")
            .Handle(call =>
                refresh.ReissueAsync(call.Caller).ToData(renewed => new RefreshedReply(renewed.AccessToken.Value))
            );

        api.Post("/auth/logout", Access.Admin, "End the token's session")
            .Handle(call => sessions.SignOutAsync(call.Caller).ToData(OkReply.Of));
    }

    private sealed record SetupStatusReply(bool HasAdmin);
}

internal sealed record AdminReply(
    string Id,
    string Email,
    AdminRole? Role,
    bool Disabled,
    long Created,
    long? LastSignIn
)
{
    public static AdminReply Of(AccountView admin) =>
        new(
            admin.Id,
            admin.Email,
            admin.AdminRole,
            admin.Disabled,
            admin.CreatedAt.ToUnixSeconds(),
            admin.LastSignInAt?.ToUnixSeconds()
        );
}

[JsonDerivedType(typeof(AdminTokenReply))]
[JsonDerivedType(typeof(AdminMfaRequiredReply))]
internal abstract record AdminLoginReply
{
    public static AdminLoginReply Of(SignInOutcome outcome) =>
        outcome is SecondFactorRequired owed
            ? new AdminMfaRequiredReply(true, owed.Challenge, owed.Methods)
            : AdminTokenReply.Of((SignedIn)outcome);
}

internal sealed record AdminTokenReply(string Token, AdminReply Admin) : AdminLoginReply
{
    public static AdminTokenReply Of(SignedIn signedIn) =>
        new(signedIn.AccessToken.Value, AdminReply.Of(signedIn.Account));
}

internal sealed record AdminMfaRequiredReply(bool MfaRequired, string MfaToken, IReadOnlyList<string> Methods)
    : AdminLoginReply;
