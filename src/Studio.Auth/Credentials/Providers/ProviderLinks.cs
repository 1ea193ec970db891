using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.Users;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByProvider;
using Studio.Auth.SignIn.Gate;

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

/// <summary>The providers that an account signs in with, as its owner and admins manage them.</summary>
[Service]
public sealed class ProviderLinks(
    Store store,
    LiveSettings settings,
    ProviderDirectory providers,
    ProviderSignIn signIn,
    SignInGate gate,
    FreshProof freshProof,
    SignInNotices notices,
    UserDirectory directory,
    UserManagement users
)
{
    public Task<List<ProviderLinkView>> ListAsync(Caller caller) => ListAsync(caller.Account.Id);

    public async Task<Result<List<ProviderLinkView>>> ListAsync(Caller admin, string collection, string id) =>
        (await directory.GetAsync(admin, collection, id)).Failure
        ?? (Result<List<ProviderLinkView>>)await ListAsync(id);

    public async Task<Result<Done>> UnlinkAsync(Caller caller, string provider, OfferedProof proof) =>
        caller.LacksOwnSession()
        ?? await freshProof.RefuseWhereRequiredAsync(caller, proof)
        ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            var linked = await transaction.Db.ProviderLinks.Where(link => link.AccountId == account.Id).ToListAsync();
            if (await transaction.DetachAsync(account, link => link.Provider == provider) == 0)
                return Failures.LinkNotFound;

            var hasAnotherWayIn =
                (account.PasswordHash is not null && settings.Get(FeatureSettings.Password))
                || linked.Any(link =>
                    link.Provider != provider && providers.FindOn(link.Provider).Value?.Realm == link.Realm
                );
            return hasAnotherWayIn ? Done.Value : Failures.LastSignInMethod;
        });

    /// <summary>An admin may remove the last way in: the identity may be in the wrong hands.</summary>
    public Task<Result<Done>> UnlinkAsync(Caller admin, string collection, string id, string provider) =>
        users.ChangeAsync<Done>(admin, collection, id, async (transaction, account) =>
            await transaction.DetachAsync(account, link => link.Provider == provider) > 0
                ? Done.Value
                : Failures.LinkNotFound
        );

    /// <summary>A link outlasts any session, so a stolen token must not be enough to make one.</summary>
    internal static Failure? RefuseLinking(Caller caller, DateTime now) =>
        caller.LacksOwnAccount()
        ?? (
            caller.ProvedInSessionRecently(now) || caller.Token is { StepUp: StepUpProof.Full }
                ? null
                : Failures.RecentSignInRequired
        );

    internal Task<Result<Done>> LinkAsync(Caller caller, ProviderIdentity identity) =>
        store.WriteAsync<Done>(caller, async (transaction, account) =>
            await LinkAsync(transaction, caller, account, identity) is { } refused ? refused : Done.Value
        );

    /// <summary>For an app that presents an identity together with a token, and expects tokens back whatever came of it.</summary>
    internal async Task<Result<SignInOutcome>> LinkOrSignInAsync(
        Caller caller,
        ProviderIdentity identity,
        SessionRequest request
    )
    {
        var collection = caller.Account.Collection;
        if (
            caller.Account.IsGuest
            || await store.ReadAsync(db => db.ProviderLinks.OwnerOfAsync(collection, identity)) == caller.Account.Id
        )
        {
            return await signIn.SignInAsync(collection, identity, request, caller.Client, caller);
        }

        return await store.WriteAsync<SignInOutcome>(caller, async (transaction, account) => await LinkAsync(
                transaction,
                caller,
                account,
                identity
            )
                is { } refused
                ? refused
            : await transaction.LiveSessionAsync(caller.Session?.Id) is { } session
                ? gate.Continue(transaction, account, session, request, endsWithIt: false)
                    .Map(SignInOutcome (continued) => continued)
            : Failures.SessionEnded);
    }

    private async Task<Failure?> LinkAsync(
        Transaction transaction,
        Caller caller,
        Account account,
        ProviderIdentity identity
    )
    {
        if (RefuseLinking(caller, transaction.Now) is { } denied)
            return denied;
        if ((await transaction.LockOwnerAsync(account.Collection, identity) ?? account.Id) != account.Id)
            return Failures.LinkedElsewhere;
        if (
            await transaction.Db.ProviderLinks.AnyAsync(link =>
                link.AccountId == account.Id
                && link.Provider == identity.Provider
                && link.Realm == identity.Realm
                && link.Subject != identity.Subject
            )
        )
        {
            return Failures.AlreadyLinked;
        }

        if (identity.ProvesMailboxOf(account) && !caller.CameByLink)
            transaction.MarkVerified(account);
        if (await transaction.AttachAsync(account, identity))
            await notices.ProviderLinkedAsync(transaction, account, identity);
        return null;
    }

    private async Task<List<ProviderLinkView>> ListAsync(string accountId)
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
}
