using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Administration.Users;

/// <summary>An admin sends a user the verification email again. Its link opens the hosted page.</summary>
[Service]
public sealed class VerificationEmails(UserManagement users, EmailVerification verification, Mailer mailer)
{
    // The mailbox may be a stranger's. The count is apart from the user's own, which anyone can use up.
    private static readonly Quota PerAddress = new("verification_by_admin", 5, TimeSpan.FromHours(1));

    public Task<Result<Done>> SendAsync(Caller admin, string collection, string id) =>
        users.ChangeAsync<Done>(admin, collection, id, async (transaction, account) =>
        {
            if ((Refuse(AccountView.Of(account)) ?? mailer.WhenUnavailable()) is { } refused)
                return refused;
            if (await PerAddress.UseAsync(transaction, account.NormalizedEmail) is { } wait)
                return MailFailures.TooManyMails with { RetryAfter = wait };

            verification.Send(transaction, account, Audience.Account);
            transaction.Audit(MailAuditActions.MailRequested, account, new { Mail = AddressMails.Verify.Id });
            return Done.Value;
        });

    /// <summary>Why this account cannot be sent one, so that a page need not offer it.</summary>
    public static Failure? Refuse(AccountView account) =>
        account switch
        {
            { Verified: true } => UserFailures.AlreadyVerified,
            { Disabled: true } => AccountFailures.AccountDisabled,
            { HasMailbox: false } => UserFailures.NoEmailAddress,
            _ => null,
        };
}
