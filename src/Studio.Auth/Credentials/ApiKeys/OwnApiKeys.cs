using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.ApiKeys;

/// <param name="Key">Shown this once. Only its hash is stored.</param>
public sealed record NewApiKey(ApiKeyView View, string Key);

/// <summary>Long-lived credentials for scripts. A key acts as its owner, but cannot change how they sign in.</summary>
[Service]
public sealed class OwnApiKeys(
    Store store,
    LiveSettings settings,
    FreshProof freshProof,
    SecurityNotices notices,
    ProbationNotices probationNotices,
    TimeProvider clock
)
{
    private const string Prefix = "bb_";
    private const int ShownLength = 10;
    private const int MaxKeys = 100;
    private const int MaxNameLength = 100;

    public async Task<Result<List<ApiKeyView>>> ListAsync(Caller caller) =>
        caller.LacksRequiredFactor()
        ?? (Result<List<ApiKeyView>>)await store.ReadAsync(db => db.ApiKeys.OfAsync(caller.Account.Id, clock.Now()));

    public async Task<Result<NewApiKey>> CreateAsync(
        Caller caller,
        string name,
        DateTime? expiresAt,
        OfferedProof proof
    )
    {
        var refused = caller.LacksOwnAccount()
            ?? (caller.IsAdmin ? caller.LacksRequiredFactor() : settings.WhenOff(ApiKeySettings.Enabled));
        if (refused is not null)
            return refused;
        if ((string.IsNullOrWhiteSpace(name) ? "is required" : name.LabelProblem(MaxNameLength)) is { } problem)
            return Failures.Invalid("name", problem);
        var isFresh = await freshProof.CheckAsync(caller, proof);
        if (isFresh.Failed)
            return isFresh.Failure;

        return await store.WriteAsync<NewApiKey>(caller, async (transaction, account) =>
        {
            if (expiresAt <= transaction.Now)
                return Failures.Invalid("expires_at", "must be in the future");
            if (await transaction.Db.ApiKeys.CountAsync(row => row.AccountId == account.Id) >= MaxKeys)
                return ApiKeyFailures.TooManyApiKeys;

            var key = Prefix + RandomToken.Create();
            var row = new ApiKey
            {
                Id = Guid.CreateVersion7(transaction.Now),
                AccountId = account.Id,
                Name = name.Trim(),
                KeyHash = RandomToken.Hash(key),
                Prefix = key[..ShownLength],
                CreatedAt = transaction.Now,
                ExpiresAt = expiresAt,
                ProbationEndsAt = transaction.ProbationEnd(isFresh.Value),
            };
            transaction.Db.Add(row);
            transaction.Audit(
                ApiKeyAuditActions.ApiKeyCreated,
                account,
                new
                {
                    Key = row.Id,
                    row.Name,
                    row.ExpiresAt,
                    row.ProbationEndsAt,
                }
            );
            if (isFresh.Value)
                await notices.SendAsync(transaction, ApiKeyMails.Created, account);
            else
                await probationNotices.SendAsync(transaction, account, "An API key was created.");
            return new NewApiKey(ApiKeyView.Of(row, transaction.Now), key);
        });
    }

    public async Task<Result<Done>> RevokeAsync(Caller caller, Guid id) =>
        caller.LacksOwnSession()
        ?? caller.LacksRequiredFactor()
        ?? await store.WriteAsync<Done>(caller, (transaction, account) => transaction.RevokeApiKeyAsync(account, id));
}
