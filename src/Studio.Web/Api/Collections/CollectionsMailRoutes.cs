using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.Gate;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

internal sealed class CollectionsMailRoutes(
    EmailVerification verification,
    PasswordReset reset,
    MailSignIn mailSignIn,
    EmailChange emailChange
) : IRoutes
{
    private const Audience Origin = Audience.Collections;

    public void AddTo(RouteTable table)
    {
        var api = table.CollectionsGroup();

        api.Post(
                "/request-verify",
                Access.UserOfPath.OrNobody(),
                "Send the verification email again, to the signed-in user or to `email`"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, OptionalEmailRequest body) =>
                    SentAsync(verification.ResendAsync(call, call.Collection, body, Origin))
            );

        api.Post("/verify-email", Access.Public, "Verify an email address with the emailed token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TokenRequest body) =>
                    verification
                        .VerifyAsync(call.Collection, body.Token, call.Client)
                        .ToData(_ => new VerifiedReply(true))
            );

        api.Post("/request-password-reset", Access.Public, "Email a password reset link")
            .TakesCredentials()
            .Handle(
                (ApiCall call, EmailRequest body) =>
                    SentAsync(reset.RequestAsync(call.Collection, body.Email, Origin, call.Client).Map(_ => true))
            );

        api.Post(
                "/confirm-password-reset",
                Access.Public,
                "Set a password with the emailed token, and end all sessions and API keys"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, ResetPasswordRequest body) =>
                    reset
                        .ConfirmAsync(call.Collection, body.Token, body.Password, call.Client)
                        .ToData(done => new ResetReply(true, done.FactorsExpireAt?.ToUnixSeconds()))
            );

        api.Post("/accept-invite", Access.Public, "Choose a first password with the token of an admin's invitation")
            .TakesCredentials()
            .Handle(
                (ApiCall call, ResetPasswordRequest body) =>
                    reset
                        .ConfirmAsync(call.Collection, body.Token, body.Password, call.Client)
                        .ToData(_ => new InviteAcceptedReply(true))
            );

        api.Post("/otp/request", Access.Public, "Email a sign-in code and link")
            .TakesCredentials()
            .Handle(
                (ApiCall call, EmailRequest body) =>
                    SentAsync(
                        mailSignIn.RequestCodeAsync(call.Collection, body.Email, Origin, call.Client).Map(_ => true)
                    )
            );

        api.Post(
                "/otp/auth",
                Access.UserOfPath.OrNobody(),
                "Sign in with the emailed `token`, or with `email` and `code`"
            )
            .TakesCredentials()
            .Handle((ApiCall call, OtpRequest body) => SignInAsync(call, body).ToData(LoginReply.Of));

        api.Post(
                "/request-email-change",
                Access.UserOfPath.Waiving(Waiver.VerifiedAddress),
                "Email a confirmation link to a new email address"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, NewEmailRequest body) => RequestChangeAsync(call, body).ToData(_ => new SentReply(true))
            );

        api.Post("/confirm-email-change", Access.Public, "Change the email address with the emailed token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TokenRequest body) =>
                    emailChange
                        .ConfirmAsync(call.Collection, body.Token, call.Client)
                        .ToData(account => new ChangedReply(true, account.Email))
            );
    }

    // This API promises 200, so a mail past the limit is dropped in silence.
    private static async Task<Result<DataReply<SentReply>>> SentAsync(Task<Result<bool>> request)
    {
        var sent = await request;
        return (sent.Failure?.Code == MailFailures.TooManyMails.Code ? true : sent).Map(
            wasSent => new DataReply<SentReply>(new(wasSent, AlreadyVerified: !wasSent))
        );
    }

    private async Task<Result<SignInOutcome>> SignInAsync(ApiCall call, OtpRequest body) =>
        body switch
        {
            { Token: { } token } => await mailSignIn.FollowLinkAsync(
                SignInMethod.EmailCode,
                call.Collection,
                token,
                CollectionsApi.NewSession,
                call.Client,
                call.KnownCaller
            ),
            { Email: { } email, Code: { } code } => await mailSignIn.EnterCodeAsync(
                call.Collection,
                email,
                code,
                CollectionsApi.NewSession,
                call.Client,
                call.KnownCaller
            ),
            _ => Failures.Invalid("token", "is required, or email and code in its place"),
        };

    private async Task<Result<AccountView>> RequestChangeAsync(ApiCall call, NewEmailRequest body) =>
        (body.Email ?? body.NewEmail) is { } email
            ? await emailChange.RequestAsync(call.Caller, new(email, body.Password, body.ToAnswer()), Origin)
            : Failures.Invalid("email", "is required");

    /// <param name="NewEmail">Another name for `email`. One of the two is required.</param>
    private sealed record NewEmailRequest(
        string? Email = null,
        [property: JsonPropertyName("newEmail")] string? NewEmail = null,
        string? Password = null
    ) : FactorRequest;

    private sealed record InviteAcceptedReply(bool Accepted);

    private sealed record OtpRequest(string? Token = null, string? Email = null, string? Code = null);

    private sealed record SentReply(
        bool Sent,
        [property: JsonPropertyName("alreadyVerified"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
            bool AlreadyVerified = false
    );

    private sealed record VerifiedReply(bool Verified);

    private sealed record ResetReply(bool Reset, long? FactorsExpireAt);

    private sealed record ChangedReply(bool Changed, string Email);
}
