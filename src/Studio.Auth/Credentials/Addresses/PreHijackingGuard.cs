using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.Addresses;

/// <summary>
/// Anyone can register an address that is not theirs and wait for its owner to arrive. So when the owner first proves
/// the mailbox, whatever was attached to the account before is dropped.
/// </summary>
[Service]
public sealed class PreHijackingGuard(Mailer mailer, LiveSettings settings)
{
    /// <param name="prover">The provider identity that proved the mailbox, if one did. Its link stays.</param>
    /// <returns>Whether there was anything to drop.</returns>
    internal async Task<bool> ClaimAsync(
        Transaction transaction,
        Account account,
        Audience origin,
        ProviderIdentity? prover
    )
    {
        var hadPassword = account.PasswordHash is not null;
        account.PasswordHash = null;
        var hadAccess = await DropAccessAsync(transaction, account, prover);
        if (!hadPassword && !hadAccess)
            return false;

        transaction.Audit(AddressAuditActions.AccountSecured, account);
        var purpose = PasswordReset.Link.Shortened(settings);
        var token = transaction.IssueTicket(purpose, account, new());
        mailer.SendLink(
            transaction,
            AddressMails.AccountSecured,
            account,
            new(PasswordMails.ResetPage, origin, token, purpose.Lifetime)
        );
        return true;
    }

    /// <summary>
    /// Every way in but the password and the second factors, which each caller treats in its own way.
    /// </summary>
    internal static async Task<bool> DropAccessAsync(
        Transaction transaction,
        Account account,
        ProviderIdentity? prover = null
    )
    {
        var ended = await transaction.EndAllAccessAsync(account);
        var unlinked = await transaction.DetachAsync(account, link => prover?.Is(link) != true);
        await transaction.Db.Consents.Where(consent => consent.AccountId == account.Id).ExecuteDeleteAsync();
        transaction.MarkVerified(account);
        return unlinked > 0 || ended is not { Sessions: 0, ApiKeys: 0 };
    }
}
