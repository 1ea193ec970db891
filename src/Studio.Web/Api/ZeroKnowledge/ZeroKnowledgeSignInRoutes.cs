using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.SignIn.ByAuthHash;
using Studio.Auth.SignIn.Refresh;
using Studio.Auth.SignIn.SignOut;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ZeroKnowledge;

internal sealed class ZeroKnowledgeSignInRoutes(
    VaultRegistration registration,
    Prelogin prelogin,
    VaultSignIn signIn,
    ChallengeStart challenges,
    SessionRefresh refresh,
    OwnSessions sessions
) : IRoutes
{
    private const Audience Api = Audience.ZeroKnowledge;

    public void AddTo(RouteTable table)
    {
        var api = table.ZeroKnowledgeGroup();
        var forms = table.ZeroKnowledgeSignInGroup();

        forms
            .Post("/register", Access.Public, "Create an account from an auth hash and encrypted keys")
            .Status(201)
            .TakesCredentials()
            .Handle(
                (ApiCall call, VaultRegisterRequest body) =>
                    registration
                        .RegisterAsync(body.ToForm(), call.Client)
                        .Map(user => new VaultUserReply(user.Id, user.Role))
            );

        api.Get("/prelogin", Access.Public, "Read the salt and Argon2id parameters for an email address")
            .Handle(
                (ApiCall _, EmailRequest query) =>
                    prelogin
                        .ReadAsync(query.Email)
                        .Map(kdf => new KdfReply(kdf.Salt, kdf.Iterations, kdf.MemoryKB, kdf.Parallelism))
            );

        forms
            .Post("/login", Access.Public, "Sign in with an auth hash, and get the encrypted keys")
            .TakesCredentials()
            .Handle(
                (ApiCall call, VaultLoginRequest body) =>
                    signIn.SignInAsync(body.Email, body.AuthHash, body.DeviceName, call.Client).Map(VaultLoginReply.Of)
            );

        api.Post("/2fa/challenge", Access.VaultUser.OrNobody(), ChallengeStart.Summary)
            .TakesCredentials()
            .Handle(
                (ApiCall call, VaultChallengeRequest body) =>
                    challenges.StartAsync(call, body.TotpToken, body.Method, Api, BuiltInCollections.VaultUsers)
            );

        api.Post("/2fa/verify", Access.Public, "Finish a sign-in with a second factor, and get the encrypted keys")
            .TakesCredentials()
            .Handle(
                (ApiCall call, VaultAnswerRequest body) =>
                    signIn.FinishAsync(body.TotpToken, body.ToAnswer(), call.Client).Map(KeysReply.Of)
            );

        api.Post("/refresh", Access.Public, "Trade a refresh token for a new pair")
            .Handle(
                (ApiCall call, VaultRefreshRequest body) =>
                    refresh.RotateAsync(body.RefreshToken, Api, call.Client).Map(VaultTokensReply.Of)
            );

        api.Post("/logout", Access.VaultUser.OrNobody(), "End the session of the refresh token, or of the access token")
            .Status(204)
            .Handle((ApiCall call, VaultLogoutRequest body) => LogOutAsync(call, body.RefreshToken).Map(NoContent.Of));
    }

    private async Task<Result<Done>> LogOutAsync(ApiCall call, string? refreshToken)
    {
        if (refreshToken is null)
        {
            return call.KnownCaller is { } caller
                ? await sessions.SignOutAsync(caller)
                : TokenFailures.InvalidToken with
                {
                    Message = "Send refreshToken, or a live access token.",
                };
        }

        // A token that names no session is as signed out as it can be.
        var ended = await sessions.SignOutAsync(refreshToken, Api, call.Client);
        return ended.Failure == RefreshFailures.InvalidRefreshToken ? Done.Value : ended;
    }

    private sealed record VaultUserReply(string UserId, VaultRole Role) : IReply, ICamelCase;

    private sealed record KdfReply(string Salt, int Iterations, int MemoryKB, int Parallelism) : IReply, ICamelCase;

    private sealed record VaultLoginRequest(string Email, string AuthHash, string? DeviceName = null) : ICamelCase;

    private sealed record VaultChallengeRequest(string? TotpToken = null, FactorKind? Method = null);

    private sealed record VaultAnswerRequest(string TotpToken) : FactorRequest;

    private sealed record VaultRefreshRequest(string RefreshToken) : ICamelCase;

    private sealed record VaultLogoutRequest(string? RefreshToken = null) : ICamelCase;
}
