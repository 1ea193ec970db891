using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.Passwords;

[Service]
public sealed class PasswordChange(
    Store store,
    LiveSettings settings,
    PasswordHasher passwords,
    PasswordProof proof,
    Mailer mailer
)
{
    /// <param name="currentPassword">May be null for an account that has none, if it signed in recently.</param>
    /// <returns>How many other sessions ended.</returns>
    public async Task<Result<int>> ChangeAsync(Caller caller, string? currentPassword, string newPassword)
    {
        if ((caller.LacksOwnAccount() ?? caller.LacksRequiredFactor()) is { } denied)
            return denied;
        if (settings.RefusePasswords(caller.Account.Collection) is { } off)
            return off;
        if (caller.Account.HasPassword && currentPassword is null)
            return Failures.Invalid("current_password", "is required");

        var hash = await passwords.HashNewAsync(newPassword, caller.Account.Email, caller.Client, "new_password");
        if (hash.Failed)
            return hash.Failure;
        var current =
            caller.Account.HasPassword && currentPassword is not null
                ? await proof.CheckAsync(caller, currentPassword, "current_password")
                : null;
        if (current is { Failed: true })
            return current.Failure;

        return await store.WriteAsync<int>(caller, async (transaction, account) =>
        {
            if (current?.Value is { } password)
            {
                if (await proof.RefuseAsync(transaction, account, password) is { } wrong)
                    return wrong;
            }
            else if (account.PasswordHash is not null || !caller.HasFreshProof(transaction.Now))
            {
                return ProofFailures.RecentSignInRequired;
            }

            account.PasswordHash = hash.Value;
            account.PasswordCameByMail = false;
            account.UpdatedAt = transaction.Now;
            await transaction.RevokeKeysOnProbationAsync(account);
            await transaction.DropTicketsAsync(account, except: EmailVerification.Link);
            await transaction.ForgetDevicesAsync(account);
            var ended = await transaction.EndSessionsAsync(account, except: caller.Session);
            transaction.Audit(PasswordAuditActions.PasswordChanged, account, new { SessionsEnded = ended });
            await mailer.NotifyAsync(transaction, PasswordMails.Changed, account);
            return ended;
        });
    }
}
