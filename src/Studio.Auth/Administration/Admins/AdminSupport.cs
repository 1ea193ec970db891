using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Admins;

/// <summary>Owners looking after how another admin signs in.</summary>
[Service]
public sealed class AdminSupport(
    Store store,
    LiveSettings settings,
    FactorChanges factors,
    FactorProof proof,
    FreshProof freshProof,
    TimeProvider clock
)
{
    public Task<Result<List<SessionView>>> SessionsAsync(Caller owner, string id) =>
        ReadAsync(owner, id, db => db.Sessions.LiveOfAsync(id, settings.Current, clock.Now()));

    public Task<Result<List<ApiKeyView>>> ApiKeysAsync(Caller owner, string id) =>
        ReadAsync(owner, id, db => db.ApiKeys.OfAsync(id, clock.Now()));

    public Task<Result<Done>> RevokeApiKeyAsync(Caller owner, string id, Guid keyId) =>
        ChangeAsync(owner, id, (transaction, account) => transaction.RevokeApiKeyAsync(account, keyId));

    public Task<Result<Done>> RevokeSessionAsync(Caller owner, string id, Guid sessionId) =>
        ChangeAsync(owner, id, async (transaction, account) =>
        {
            if (!await transaction.EndSessionAsync(account, sessionId))
                return SessionFailures.SessionNotFound;
            transaction.Audit(SessionAuditActions.SessionRevoked, account, new { Session = sessionId });
            return Done.Value;
        });

    public Task<Result<Done>> UnlockAsync(Caller owner, string id) =>
        ChangeAsync(owner, id, async (transaction, account) =>
        {
            if (await Lockouts.ClearAsync(transaction, account))
                transaction.Audit(LockoutAuditActions.AccountUnlocked, account);
            return Done.Value;
        });

    /// <summary>
    /// For an admin who has lost their device. Whoever has it now may be signed in, so their sessions end too.
    /// </summary>
    /// <param name="answer">The owner's own factor, if they have one and have not passed it lately.</param>
    public async Task<Result<Done>> ClearFactorsAsync(Caller owner, string id, FactorAnswer answer) =>
        owner.Lacks(Permission.Configure)
        ?? (id == owner.Account.Id ? AdminFailures.OwnFactors : null)
        ?? await RefuseUnprovedAsync(owner, answer)
        ?? await ChangeAsync(owner, id, async (transaction, account) =>
        {
            if (!await transaction.Db.HasSecondFactorAsync(id))
                return FactorFailures.NoSecondFactor;
            await transaction.EndSessionsAsync(account);
            await factors.RemoveAllAsync(transaction, account, "Another admin removed your second factors.");
            return Done.Value;
        });

    private async Task<Failure?> RefuseUnprovedAsync(Caller owner, FactorAnswer answer)
    {
        var assurance = await proof.RequireAsync(owner, answer);
        if (assurance.Failed || assurance.Value is FactorAssurance.Established)
            return assurance.Failure;
        return await freshProof.RefuseWhereRequiredAsync(owner, OfferedProof.None);
    }

    private async Task<Result<List<T>>> ReadAsync<T>(
        Caller owner,
        string id,
        Func<Studio.Data.StudioDb, Task<List<T>>> read
    ) =>
        owner.Lacks(Permission.Configure)
        ?? await store.ReadAsync<Result<List<T>>>(async db =>
            await db.Accounts.AnyAsync(account => account.Id == id && account.Collection == BuiltInCollections.Admins)
                ? await read(db)
                : AccountFailures.AccountNotFound
        );

    private async Task<Result<Done>> ChangeAsync(
        Caller owner,
        string id,
        Func<Transaction, Account, Task<Result<Done>>> change
    ) =>
        owner.Lacks(Permission.Configure)
        ?? owner.LacksOwnSession()
        ?? await store.WriteAsync<Done>(owner.Actor, async transaction =>
        {
            var account = await transaction.LockAccountAsync(BuiltInCollections.Admins, id);
            return account.Failed ? account.Failure : await change(transaction, account.Value);
        });
}
