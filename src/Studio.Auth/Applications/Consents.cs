using Studio.Auth.Audit;
using Studio.Auth.Oidc;
using Studio.Auth.Sessions;

namespace Studio.Auth.Applications;

public sealed record ConsentView(string ClientId, string Name, IReadOnlyList<string> Scopes, DateTime GrantedAt);

/// <summary>What an application is asking a user for.</summary>
public sealed record ConsentQuestion(string Name, IReadOnlyList<string> Scopes);

/// <summary>Users allowing third parties' applications, and taking that back.</summary>
[Service]
public sealed class Consents(Store store)
{
    public Task<List<ConsentView>> ListAsync(Caller caller) => store.ReadAsync(db => db.Consents
        .Where(consent => consent.AccountId == caller.Account.Id)
        .OrderByDescending(consent => consent.GrantedAt)
        .Select(consent => new ConsentView(consent.ApplicationId, consent.Application.Name, consent.Scopes, consent.GrantedAt))
        .ToListAsync());

    public async Task<Result<ConsentQuestion>> QuestionAsync(Caller caller, string clientId, string scope) =>
        await store.FindApplicationAsync(clientId) is { } application && caller.IsUserOf(application.Collection)
            ? new ConsentQuestion(application.Name, OidcScopes.Grantable(application, scope))
            : Failures.ApplicationNotFound;

    /// <summary>Adds to what was allowed before.</summary>
    public async Task<Result<Done>> GrantAsync(Caller caller, string clientId, string scope) =>
        caller.LacksOwnAccount() ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (await transaction.HoldApplicationAsync(clientId) is not { } application || !caller.IsUserOf(application.Collection))
                return Failures.ApplicationNotFound;

            var consent = await transaction.Db.Consents.FindAsync(account.Id, clientId)
                ?? transaction.Db.Add(new Consent { AccountId = account.Id, ApplicationId = clientId }).Entity;
            (consent.Scopes, consent.GrantedAt) = ([.. consent.Scopes.Union(OidcScopes.Grantable(application, scope))], transaction.Now);
            transaction.Audit(AuditActions.ConsentGranted, account, new { ClientId = clientId, application.Name, consent.Scopes });
            return Done.Value;
        });

    /// <summary>Ends the application's sessions too.</summary>
    public async Task<Result<Done>> WithdrawAsync(Caller caller, string clientId) =>
        caller.LacksOwnSession() ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (await transaction.Db.Consents.Where(consent => consent.AccountId == account.Id && consent.ApplicationId == clientId).ExecuteDeleteAsync() == 0)
                return Failures.ConsentNotFound;

            var ended = await transaction.Db.Sessions.Where(session => session.AccountId == account.Id && session.ApplicationId == clientId).ExecuteDeleteAsync();
            transaction.Audit(AuditActions.ConsentWithdrawn, account, new { ClientId = clientId, SessionsEnded = ended });
            return Done.Value;
        });

    /// <param name="since">An earlier consent does not count.</param>
    internal static async Task<bool> IsOwedAsync(Transaction transaction, Account account, Application application, IReadOnlyList<string> scopes, DateTime? since = null) =>
        application.IsThirdParty
        && (await transaction.Db.Consents.FindAsync(account.Id, application.Id) is not { } consent || scopes.Except(consent.Scopes).Any() || consent.GrantedAt < since);
}
