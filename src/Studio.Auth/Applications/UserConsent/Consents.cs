using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Applications.UserConsent;

public sealed record ConsentView(string ClientId, string Name, IReadOnlyList<string> Scopes, DateTime GrantedAt);

/// <summary>What an application is asking a user for.</summary>
public sealed record ConsentQuestion(string Name, IReadOnlyList<string> Scopes)
{
    public bool IsThirdParty { get; init; }

    /// <summary>
    /// The site or native app that gets the answer. Null if the request names none of the application's.
    /// </summary>
    public string? Recipient { get; init; }

    /// <summary>The API that its tokens are for, if that is not the application itself.</summary>
    public string? Audience { get; init; }

    /// <summary>How long its access lasts. With offline access, each use starts this time anew.</summary>
    public TimeSpan Lifetime { get; init; }

    /// <summary>Whether the application can come back for the same with no new question.</summary>
    public bool IsRemembered { get; init; }
}

/// <summary>Users allowing third parties' applications, and taking that back.</summary>
[Service]
public sealed class Consents(Store store, LiveSettings settings)
{
    private static readonly TicketPurpose<Answer> Answered = new("consent_answer", TimeSpan.FromMinutes(1));

    public Task<List<ConsentView>> ListAsync(Caller caller) =>
        store.ReadAsync(db =>
            db.Consents.Where(consent => consent.AccountId == caller.Account.Id)
                .OrderByDescending(consent => consent.GrantedAt)
                .Select(consent => new ConsentView(
                    consent.ApplicationId,
                    consent.Application.Name,
                    consent.Scopes,
                    consent.GrantedAt
                ))
                .ToListAsync()
        );

    public async Task<Result<ConsentQuestion>> QuestionAsync(
        Caller caller,
        string clientId,
        string scope,
        string redirectUri
    )
    {
        if (
            await store.FindApplicationAsync(clientId) is not { } application
            || !caller.IsUserOf(application.Collection)
        )
        {
            return ApplicationFailures.ApplicationNotFound;
        }

        var scopes = OidcScopes.Grantable(application, scope, settings);
        var returnUrl = redirectUri.Length > 0 ? redirectUri : RedirectUri.Implied(application);
        return new ConsentQuestion(application.Name, scopes)
        {
            IsThirdParty = application.IsThirdParty,
            Recipient =
                returnUrl is not null && RedirectUri.IsAmong(returnUrl, application.RedirectUris)
                    ? RedirectUri.Owner(returnUrl)
                    : null,
            Audience = application.Audience,
            Lifetime = LifetimeOf(scopes),
            IsRemembered = !settings.Get(AuthorizationSettings.AlwaysAsk),
        };
    }

    /// <summary>Adds to what was allowed before.</summary>
    public async Task<Result<Done>> GrantAsync(Caller caller, string clientId, string scope) =>
        caller.LacksOwnAccount() ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (
                await transaction.HoldApplicationAsync(clientId) is not { } application
                || !caller.IsUserOf(application.Collection)
            )
            {
                return ApplicationFailures.ApplicationNotFound;
            }

            var consent = await transaction.Db.Consents.FindAsync(account.Id, clientId)
                ?? transaction.Db.Add(new Consent { AccountId = account.Id, ApplicationId = clientId }).Entity;
            var scopes = OidcScopes.Grantable(application, scope, settings);
            consent.Scopes = [.. consent.Scopes.Union(scopes)];
            consent.GrantedAt = transaction.Now;
            if (settings.Get(AuthorizationSettings.AlwaysAsk))
                transaction.IssueTicket(Answered, account, new(caller.Session?.Id, clientId, scopes));
            transaction.Audit(
                ConsentAuditActions.ConsentGranted,
                account,
                new
                {
                    ClientId = clientId,
                    application.Name,
                    consent.Scopes,
                }
            );
            return Done.Value;
        });

    /// <summary>
    /// Takes back all but the given scopes. The application's sessions end, since their tokens carry the others.
    /// </summary>
    public async Task<Result<Done>> NarrowAsync(Caller caller, string clientId, IReadOnlyList<string> kept) =>
        caller.LacksOwnSession() ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (await transaction.Db.Consents.FindAsync(account.Id, clientId) is not { } consent)
                return ConsentFailures.ConsentNotFound;
            if (kept.Except(consent.Scopes).Any())
                return Failures.Invalid("scopes", "must be among those that the application has now");
            if (consent.Scopes.Except(kept).ToList() is not [_, ..] removed)
                return Done.Value;

            consent.Scopes = [.. consent.Scopes.Intersect(kept)];
            var ended = await EndSessionsAsync(transaction, account, clientId);
            transaction.Audit(
                ConsentAuditActions.ConsentWithdrawn,
                account,
                new
                {
                    ClientId = clientId,
                    Scopes = removed,
                    SessionsEnded = ended,
                }
            );
            return Done.Value;
        });

    /// <summary>Ends the application's sessions too.</summary>
    public async Task<Result<Done>> WithdrawAsync(Caller caller, string clientId) =>
        caller.LacksOwnSession() ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (
                await transaction
                    .Db.Consents.Where(consent => consent.AccountId == account.Id && consent.ApplicationId == clientId)
                    .ExecuteDeleteAsync() == 0
            )
            {
                return ConsentFailures.ConsentNotFound;
            }

            var ended = await EndSessionsAsync(transaction, account, clientId);
            transaction.Audit(
                ConsentAuditActions.ConsentWithdrawn,
                account,
                new { ClientId = clientId, SessionsEnded = ended }
            );
            return Done.Value;
        });

    /// <param name="since">An earlier consent does not count.</param>
    internal static async Task<bool> IsOwedAsync(
        Transaction transaction,
        Account account,
        Application application,
        IReadOnlyList<string> scopes,
        DateTime? since = null
    ) =>
        application.IsThirdParty
        && (
            await transaction.Db.Consents.FindAsync(account.Id, application.Id) is not { } consent
            || scopes.Except(consent.Scopes).Any()
            || consent.GrantedAt < since
        );

    /// <summary>Where the user is asked every time, one answer pays for one code.</summary>
    /// <returns>False if the user has yet to answer.</returns>
    internal async Task<bool> SpendAnswerAsync(
        Transaction transaction,
        Account account,
        Guid sessionId,
        ApplicationAccess access
    )
    {
        if (!settings.Get(AuthorizationSettings.AlwaysAsk))
            return true;

        var answer = (await transaction.LiveTicketsAsync(Answered, account)).Find(ticket =>
            ticket.Payload.SessionId == sessionId
            && ticket.Payload.ClientId == access.ClientId
            && !access.Scopes.Except(ticket.Payload.Scopes).Any()
        );
        answer?.Spend();
        return answer is not null;
    }

    private TimeSpan LifetimeOf(List<string> scopes)
    {
        if (!scopes.Contains(OidcScopes.OfflineAccess))
            return settings.Get(LifetimeSettings.Access);

        var refresh = settings.Get(LifetimeSettings.Refresh);
        return settings.Current.IdleLimitOf(IdleSessionSettings.Users) is { } idle && idle < refresh ? idle : refresh;
    }

    private static Task<int> EndSessionsAsync(Transaction transaction, Account account, string clientId) =>
        transaction
            .Db.Sessions.Where(session => session.AccountId == account.Id && session.ApplicationId == clientId)
            .ExecuteDeleteAsync();

    private sealed record Answer(Guid? SessionId, string ClientId, IReadOnlyList<string> Scopes);
}
