using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.SignIn.ByMail;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Sessions;

internal sealed class SessionsMailRoutes(
    EmailVerification verification,
    PasswordReset reset,
    MailSignIn mailSignIn,
    EmailChange emailChange
) : IRoutes
{
    private const string Users = BuiltInCollections.Users;

    public void AddTo(RouteTable table)
    {
        var api = table.SessionsGroup();

        api.Post("/verify-email", Access.Public, "Verify an email address with the emailed token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TokenRequest body) =>
                    verification.VerifyAsync(Users, body.Token, call.Client).Map(OkReply.Of)
            );

        api.Post(
                "/resend-verification",
                Access.User.OrNobody(),
                "Send the verification email again, to the signed-in user or to `email`"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, OptionalEmailRequest body) =>
                    verification.ResendAsync(call, Users, body, Audience.Sessions).Map(OkReply.Of)
            );

        api.Post("/forgot-password", Access.Public, "Email a password reset link")
            .TakesCredentials()
            .Handle(
                (ApiCall call, EmailRequest body) =>
                    reset.RequestAsync(Users, body.Email, Audience.Sessions, call.Client).Map(OkReply.Of)
            );

        api.Post(
                "/reset-password",
                Access.Public,
                "Set a password with the emailed token, and end all sessions and API keys"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, ResetPasswordRequest body) =>
                    reset
                        .ConfirmAsync(Users, body.Token, body.Password, call.Client)
                        .Map(done => new PasswordResetReply(true, done.FactorsExpireAt?.ToUnixMilliseconds()))
            );

        api.Post("/magic-link", Access.Public, "Email a sign-in link")
            .TakesCredentials()
            .Handle(
                (ApiCall call, EmailRequest body) =>
                    mailSignIn.RequestLinkAsync(Users, body.Email, Audience.Sessions, call.Client).Map(OkReply.Of)
            );

        api.Post("/magic-link/verify", Access.User.OrNobody(), "Sign in with the emailed token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TokenRequest body) =>
                    mailSignIn
                        .FollowLinkAsync(
                            SignInMethod.MagicLink,
                            Users,
                            body.Token,
                            SessionsApi.NewSession,
                            call.Client,
                            call.KnownCaller
                        )
                        .Map(SessionReply.Of)
            );

        api.Post(
                "/change-email",
                Access.User.Waiving(Waiver.VerifiedAddress),
                "Email a confirmation link to a new email address"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, ChangeEmailRequest body) =>
                    emailChange.RequestAsync(call.Caller, body.ToRequest(), Audience.Sessions).Map(OkReply.Of)
            );

        api.Post("/confirm-email-change", Access.Public, "Change the email address with the emailed token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TokenRequest body) =>
                    emailChange.ConfirmAsync(Users, body.Token, call.Client).Map(OkReply.Of)
            );
    }

    private sealed record PasswordResetReply(bool Ok, long? FactorsExpireAt) : IReply;
}
