using Studio.Auth.Accounts.Tokens;
using Studio.Auth.SignIn.ByPassword;
using Studio.Auth.SignIn.Refresh;
using Studio.Auth.SignIn.SignOut;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;
using Studio.Web.Api.ZeroKnowledge;

namespace Studio.Web.Api.Sessions;

internal sealed class SessionsSignInRoutes(
    Registration registration,
    PasswordSignIn passwordSignIn,
    SessionRefresh refresh,
    OwnSessions sessions
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.SessionsGroup();

        api.Post("/register", Access.Public, "Create an account and sign in")
            .Status(201)
            .TakesCredentials()
            .Handle(
                (ApiCall call, RegisterRequest body) =>
                    registration
                        .RegisterAsync(body.ToForm(BuiltInCollections.Users), SessionsApi.NewSession, call.Client)
                        .Map(SessionReply.Of)
            );

        api.Post("/login", Access.Public, "Sign in with a password")
            .TakesCredentials()
            .Handle(
                (ApiCall call, CredentialsRequest body) =>
                    passwordSignIn
                        .SignInAsync(
                            BuiltInCollections.Users,
                            body.Email,
                            body.Password,
                            SessionsApi.NewSession,
                            call.Client
                        )
                        .Map(SessionReply.Of)
            );

        api.Post("/refresh", Access.Public, "Trade a refresh token for a new pair")
            .Handle(
                (ApiCall call, RefreshRequest body) =>
                    refresh.RotateAsync(body.RefreshToken, Audience.Sessions, call.Client).Map(TokenPairReply.Of)
            );

        api.Post(
                "/logout",
                Access.User.OrNobody(),
                "End the session of the access token, or of the refresh token in the body"
            )
            .Handle((ApiCall call, LogoutRequest body) => LogOutAsync(call, body).Map(OkReply.Of));

        api.Post("/logout-all", Access.User, "End every session and revoke every API key")
            .AlsoForVaultUsers()
            .Handle(call =>
                sessions
                    .SignOutEverywhereAsync(call.Caller)
                    .Map(ended => new LogoutAllReply(true, ended.Sessions, ended.ApiKeys))
            );

        api.Get("/sessions", Access.User, "List your sessions")
            .AlsoForVaultUsers()
            .Handle<SessionListReply>(async call => new SessionListReply(
                (await sessions.ListAsync(call.Caller)).ConvertAll(session => OwnSessionReply.Of(session, call.Caller))
            ));

        api.Delete("/sessions/{id}", Access.User, "End one of your sessions")
            .AlsoForVaultUsers()
            .Handle(call => sessions.RevokeAsync(call.Caller, call.PathGuid("id")).Map(OkReply.Of));
    }

    private async Task<Result<Done>> LogOutAsync(ApiCall call, LogoutRequest body)
    {
        if (call.KnownCaller is { } caller)
            return await sessions.SignOutAsync(caller);
        if (body.RefreshToken is { } token)
            return await sessions.SignOutAsync(token, Audience.Sessions, call.Client);
        return TokenFailures.InvalidToken with
        {
            Message = "Send a live access token, or the refresh token in the body.",
        };
    }

    private sealed record RefreshRequest(string RefreshToken);

    private sealed record LogoutRequest(string? RefreshToken = null);

    private sealed record LogoutAllReply(bool Ok, int SessionsRevoked, int ApiKeysRevoked) : IReply;

    private sealed record SessionListReply(IReadOnlyList<OwnSessionReply> Sessions) : IReply;
}
