using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Administration.Users;

/// <summary>
/// Creates an account with no password and mails a link to choose one. If the mail cannot be queued, no account is
/// made.
/// </summary>
[Service]
public sealed class UserInvitations(
    Store store,
    CollectionCatalogue collections,
    SignInGate gate,
    Mailer mailer,
    PasswordReset reset
)
{
    public async Task<Result<UserSummary>> InviteAsync(Caller admin, string collection, UserEdit user)
    {
        var refused = admin.Lacks(Permission.ManageUsers)
            ?? await collections.RefuseUnlessAuthAsync(collection)
            ?? gate.RefuseMethod(collection, SignInMethod.Password)
            ?? mailer.WhenUnavailable()
            ?? Contradiction(user);
        if (refused is not null)
            return refused;

        return await store.WriteAsync<UserSummary>(admin.Actor, async transaction =>
        {
            var created = await transaction.CreateAccountAsync(collection, user.Account, null);
            if (created.Failed)
                return created.Failure;

            transaction.Audit(
                AccountAuditActions.AccountCreated,
                created.Value,
                new
                {
                    created.Value.Verified,
                    created.Value.Roles,
                    Invited = true,
                }
            );
            reset.Send(transaction, created.Value, Audience.Account, asInvitation: true);
            return await UserSummary.OfAsync(transaction, created.Value);
        });
    }

    private static Failure? Contradiction(UserEdit user) =>
        user switch
        {
            { Password: not null } => Failures.Invalid(
                "password",
                "must be left out, because the invited user chooses it"
            ),
            { Account.Disabled: true } => Failures.Invalid("disabled", "must not be set for an invited user"),
            { SecondFactorEnabled: true } => Failures.Invalid(
                "mfa_enabled",
                "must not be set, because users set up a second factor themselves"
            ),
            _ => null,
        };
}
