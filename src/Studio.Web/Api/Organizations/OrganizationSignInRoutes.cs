using Studio.Auth.SignIn.ByPassword;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Refresh;
using Studio.Auth.SignIn.SignOut;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Organizations;

internal sealed class OrganizationSignInRoutes(
    OrganizationSignUp signUp,
    PasswordSignIn passwordSignIn,
    SessionRefresh refresh,
    OwnSessions sessions
) : IRoutes
{
    private const Audience Api = Audience.Organizations;

    public void AddTo(RouteTable table)
    {
        var api = table.OrganizationsGroup("/auth");

        api.Post("/signup", Access.Public, "Create an account that founds an organization, or joins one by invitation")
            .Status(201)
            .TakesCredentials()
            .Handle(
                (ApiCall call, SignUpRequest body) =>
                    signUp
                        .SignUpAsync(
                            new(BuiltInCollections.Users, body.Email, body.Password, body.ToFields()),
                            body.OrganizationName,
                            body.InviteToken,
                            call.Client
                        )
                        .Map(OrganizationSessionReply.Of)
            );

        api.Post("/login", Access.Public, "Sign in to an organization and an environment, by default those used last")
            .TakesCredentials()
            .Handle(
                (ApiCall call, LoginRequest body) =>
                    passwordSignIn
                        .SignInAsync(BuiltInCollections.Users, body.Email, body.Password, body.ToSession(), call.Client)
                        .Map(OrganizationSessionReply.Of)
            );

        api.Post("/refresh", Access.Public, "Trade a refresh token for a new pair")
            .Handle(
                (ApiCall call, RefreshRequest body) =>
                    refresh.RotateAsync(body.RefreshToken, Api, call.Client).Map(OrganizationTokensReply.Of)
            );

        api.Post("/switch", Access.Public, "Trade a refresh token for a pair in another environment or organization")
            .Handle(
                (ApiCall call, SwitchRequest body) =>
                    refresh
                        .RotateAsync(
                            body.RefreshToken,
                            Api,
                            call.Client,
                            new(Api) { OrganizationId = body.OrgId, Environment = body.Environment }
                        )
                        .Map(OrganizationTokensReply.Of)
            );

        api.Post("/logout", Access.Public, "End the refresh token's session")
            .Status(204)
            .Handle(
                (ApiCall call, RefreshRequest body) =>
                    sessions.SignOutAsync(body.RefreshToken, Api, call.Client).Map(NoContent.Of)
            );
    }

    private sealed record SignUpRequest(
        string Email,
        string Password,
        string? OrganizationName = null,
        string? InviteToken = null
    ) : RequestWithFields;

    private sealed record LoginRequest(
        string Email,
        string Password,
        long? OrgId = null,
        string? Environment = null,
        string? DeviceToken = null
    )
    {
        public SessionRequest ToSession() =>
            new(Api)
            {
                OrganizationId = OrgId,
                Environment = Environment,
                DeviceToken = DeviceToken,
            };
    }

    private sealed record RefreshRequest(string RefreshToken);

    private sealed record SwitchRequest(string RefreshToken, string? Environment = null, long? OrgId = null);
}
