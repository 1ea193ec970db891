using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Administration.Users;

/// <summary>Admins helping a user with how they sign in.</summary>
[Service]
public sealed class UserSupport(
    Store store,
    UserDirectory directory,
    UserManagement users,
    PasswordReset reset,
    ProviderLinks links,
    Mailer mailer,
    SignInGate gate,
    TimeProvider clock
)
{
    public async Task<Result<FactorStatus>> FactorsAsync(Caller admin, string collection, string id) =>
        (await directory.GetAsync(admin, collection, id)).Failure
        ?? (Result<FactorStatus>)await store.ReadAsync(db => FactorStatus.ReadAsync(db, id, clock.Now()));

    public async Task<Result<List<ApiKeyView>>> ApiKeysAsync(Caller admin, string collection, string id) =>
        (await directory.GetAsync(admin, collection, id)).Failure
        ?? (Result<List<ApiKeyView>>)await store.ReadAsync(db => db.ApiKeys.OfAsync(id, clock.Now()));

    public Task<Result<Done>> RevokeApiKeyAsync(Caller admin, string collection, string id, Guid keyId) =>
        users.ChangeAsync<Done>(admin, collection, id, (transaction, account) =>
            transaction.RevokeApiKeyAsync(account, keyId)
        );

    public async Task<Result<List<ProviderLinkView>>> ProviderLinksAsync(Caller admin, string collection, string id) =>
        (await directory.GetAsync(admin, collection, id)).Failure
        ?? (Result<List<ProviderLinkView>>)await links.ListAsync(id);

    /// <summary>An admin may remove the last way in: the identity may be in the wrong hands.</summary>
    public Task<Result<Done>> UnlinkProviderAsync(Caller admin, string collection, string id, string provider) =>
        users.ChangeAsync<Done>(admin, collection, id, async (transaction, account) =>
            await transaction.DetachAsync(account, link => link.Provider == provider) > 0
                ? Done.Value
                : ProviderFailures.LinkNotFound
        );

    public Task<Result<SignedIn>> ImpersonateAsync(Caller admin, string collection, string id) =>
        users.ChangeAsync<SignedIn>(admin, collection, id, async (transaction, account) =>
            // Under the admin's lock too, so that removing them cannot miss this session.
            await transaction.LockCallerAsync(admin)
                is { Value.AdminRole: { } role }
            && role.Grants(Permission.ManageUsers)
                ? gate.Impersonate(transaction, account, admin)
                : SessionFailures.SessionEnded);

    /// <summary>
    /// Mails a link to the hosted page for choosing a password. The limit on mails per address does not bind admins.
    /// </summary>
    /// <param name="asInvitation">Worded for someone who has never signed in, and good for a week.</param>
    public Task<Result<Done>> SendPasswordLinkAsync(
        Caller admin,
        string collection,
        string id,
        bool asInvitation = false
    ) => users.ChangeAsync<Done>(admin, collection, id, (transaction, account) =>
        {
            var refused = gate.RefuseMethod(collection, SignInMethod.Password)
                ?? mailer.WhenUnavailable()
                ?? RefuseUnreachable(account);
            if (refused is not null)
                return Task.FromResult<Result<Done>>(refused);

            reset.Send(transaction, account, Audience.Account, asInvitation);
            transaction.Audit(
                MailAuditActions.MailRequested,
                account,
                new { Mail = (asInvitation ? PasswordMails.Invite : PasswordMails.Reset).Id }
            );
            return Task.FromResult<Result<Done>>(Done.Value);
        });

    private static Failure? RefuseUnreachable(Account account)
    {
        if (account.Disabled)
            return AccountFailures.AccountDisabled;
        return account.IsGuest ? CallerFailures.GuestsCannot : null;
    }
}
