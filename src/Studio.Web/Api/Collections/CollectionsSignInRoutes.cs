using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.SignIn.ByPassword;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Refresh;
using Studio.Auth.SignIn.SignOut;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

internal sealed class CollectionsSignInRoutes(
    Registration registration,
    PasswordSignIn passwordSignIn,
    Guests guests,
    PasswordChange passwordChange,
    SessionRefresh refresh,
    OwnSessions sessions
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var collection = table.CollectionsGroup();

        collection
            .Post("/register", Access.Public, "Create an account, with any custom fields, and sign in")
            .TakesCredentials()
            .Handle(
                (ApiCall call, RegisterRequest body) =>
                    registration
                        .RegisterAsync(body.ToForm(call.Collection), CollectionsApi.NewSession, call.Client)
                        .ToData(RegisteredReply.Of)
            );

        collection
            .Post("/login", Access.Public, "Sign in with a password")
            .TakesCredentials()
            .Handle(
                (ApiCall call, CredentialsRequest body) =>
                    passwordSignIn
                        .SignInAsync(call.Collection, body.Email, body.Password, CollectionsApi.NewSession, call.Client)
                        .ToData(LoginReply.Of)
            );

        collection
            .Post("/anonymous", Access.Public, "Create a guest and sign in")
            .TakesCredentials()
            .Handle(call =>
                guests.CreateAsync(call.Collection, CollectionsApi.NewSession, call.Client).ToData(AuthReply.Of)
            );

        collection
            .Post("/promote", Access.UserOfPath, "Make a guest a full account, keeping its id")
            .TakesCredentials()
            .Handle(
                (ApiCall call, RegisterRequest body) =>
                    guests
                        .PromoteAsync(call.Caller, body.ToForm(call.Collection), CollectionsApi.NewSession)
                        .ToData(RegisteredReply.Of)
            );

        collection
            .Post("/change-password", Access.UserOfPath, "Change your password and end your other sessions")
            .TakesCredentials()
            .Handle(
                (ApiCall call, ChangePasswordRequest body) =>
                    passwordChange.ChangeAsync(call.Caller, body.CurrentPassword, body.NewPassword).ToData(OkReply.Of)
            );

        var api = table.Group(ApiFamily.Collections, "/api/auth");

        api.Get("/me", Access.AnyUser.Waiving(Waiver.VerifiedAddress), "Read who the token stands for")
            .Handle(call => new DataReply<IdentityReply>(IdentityReply.Of(call.Caller)));

        api.Post("/refresh", Access.UserOrAdmin, "Get a new token for the same session")
            .Handle(call =>
                refresh.ReissueAsync(call.Caller).ToData(renewed => new RefreshedReply(renewed.AccessToken.Value))
            );

        api.Post("/logout", Access.UserOrAdmin.Waiving(Waiver.AddressAndFactor), "End the token's session")
            .Handle(call => sessions.SignOutAsync(call.Caller).ToData(OkReply.Of));
    }

    private sealed record RegisteredReply(
        string Id,
        string Email,
        RecordReply Record,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Token = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool VerificationRequired = false
    )
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public bool TwoFactorSetupRequired => SetupToken is not null;

        /// <summary>In place of the token, where a second factor is required with no grace period.</summary>
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public string? SetupToken { get; init; }

        public static RegisteredReply Of(Registered registered) =>
            new(
                registered.Account.Id,
                registered.Account.Email,
                new(registered.Account),
                registered.Session?.AccessToken.Value,
                registered.Outcome is null
            )
            {
                SetupToken = (registered.Outcome as EnrolmentRequired)?.Token,
            };
    }
}

internal sealed record RefreshedReply(string Token);
