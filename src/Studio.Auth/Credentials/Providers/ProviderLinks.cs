using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers;

public sealed record ProviderLinkView(
    string Provider,
    string ProviderName,
    string Subject,
    string? Email,
    string? Name,
    string? AvatarUrl,
    DateTime CreatedAt,
    DateTime LastUsedAt
);

/// <summary>The providers that an account signs in with, as its owner manages them.</summary>
[Service]
public sealed class ProviderLinks(
    Store store,
    LiveSettings settings,
    ProviderDirectory providers,
    FreshProof freshProof,
    SecurityNotices notices
)
{
    public Task<List<ProviderLinkView>> ListAsync(Caller caller) => ListAsync(caller.Account.Id);

    public async Task<Result<Done>> UnlinkAsync(Caller caller, string provider, OfferedProof proof) =>
        caller.LacksOwnSession()
        ?? await freshProof.RefuseWhereRequiredAsync(caller, proof)
        ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            var linked = await transaction.Db.ProviderLinks.Where(link => link.AccountId == account.Id).ToListAsync();
            if (await transaction.DetachAsync(account, link => link.Provider == provider) == 0)
                return ProviderFailures.LinkNotFound;

            var hasAnotherWayIn =
                (account.PasswordHash is not null && settings.Get(PasswordSettings.Enabled))
                || linked.Any(link =>
                    link.Provider != provider && providers.FindOn(link.Provider).Value?.Realm == link.Realm
                );
            return hasAnotherWayIn ? Done.Value : ProviderFailures.LastSignInMethod;
        });

    /// <summary>A link outlasts any session, so a stolen token must not be enough to make one.</summary>
    internal static Failure? RefuseLinking(Caller caller, DateTime now) =>
        caller.LacksOwnAccount()
        ?? (
            caller.ProvedInSessionRecently(now) || caller.Token is { StepUp: StepUpProof.Full }
                ? null
                : ProofFailures.RecentSignInRequired
        );

    internal Task<Result<Done>> LinkAsync(Caller caller, ProviderIdentity identity) =>
        store.WriteAsync<Done>(caller, async (transaction, account) =>
            await LinkAsync(transaction, caller, account, identity) is { } refused ? refused : Done.Value
        );

    internal async Task<Failure?> LinkAsync(
        Transaction transaction,
        Caller caller,
        Account account,
        ProviderIdentity identity
    )
    {
        if (RefuseLinking(caller, transaction.Now) is { } denied)
            return denied;
        if ((await transaction.LockOwnerAsync(account.Collection, identity) ?? account.Id) != account.Id)
            return ProviderFailures.LinkedElsewhere;
        if (
            await transaction.Db.ProviderLinks.AnyAsync(link =>
                link.AccountId == account.Id
                && link.Provider == identity.Provider
                && link.Realm == identity.Realm
                && link.Subject != identity.Subject
            )
        )
        {
            return ProviderFailures.AlreadyLinked;
        }

        if (identity.ProvesMailboxOf(account) && !caller.CameByLink)
            transaction.MarkVerified(account);
        if (await transaction.AttachAsync(account, identity))
            await NotifyLinkedAsync(transaction, account, identity);
        return null;
    }

    internal async Task<List<ProviderLinkView>> ListAsync(string accountId)
    {
        var links = await store.ReadAsync(db =>
            db.ProviderLinks.Where(link => link.AccountId == accountId)
                .OrderBy(link => link.CreatedAt)
                .ThenBy(link => link.Provider)
                .ToListAsync()
        );
        return links.ConvertAll(link => new ProviderLinkView(
            link.Provider,
            providers.NameOf(link.Provider),
            link.Subject,
            link.Email,
            link.Name,
            link.AvatarUrl,
            link.CreatedAt,
            link.LastUsedAt
        ));
    }

    internal Task NotifyLinkedAsync(Transaction transaction, Account account, ProviderIdentity identity) =>
        notices.SendAsync(
            transaction,
            ProviderMails.Linked,
            account,
            (MailVariable.Provider, providers.NameOf(identity.Provider))
        );
}
