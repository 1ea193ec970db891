using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Resources;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Applications.UserConsent;

public sealed record ConsentView(string ClientId, string Name, IReadOnlyList<string> Scopes, DateTime GrantedAt)
{
    /// <summary>The APIs at which it may act, other than itself.</summary>
    public IReadOnlyList<string> Resources { get; init; } = [];

    /// <summary>It registered itself, so nobody has checked its name.</summary>
    public bool Unverified { get; init; }
}

/// <summary>Users allowing third parties' applications, and taking that back.</summary>
[Service]
public sealed class Consents(Store store, LiveSettings settings)
{
    private static readonly TicketPurpose<Answer> Answered = new("consent_answer", TimeSpan.FromMinutes(1));

    public async Task<List<ConsentView>> ListAsync(Caller caller)
    {
        var given = await store.ReadAsync(db =>
            db.Consents.Include(consent => consent.Application)
                .Where(consent => consent.AccountId == caller.Account.Id)
                .OrderByDescending(consent => consent.GrantedAt)
                .ToListAsync()
        );
        return given.ConvertAll(consent => new ConsentView(
            consent.ApplicationId,
            consent.Application.Name,
            consent.Scopes,
            consent.GrantedAt
        )
        {
            Resources = [.. consent.Application.OrOwnAudience(consent.Resources).Except([consent.ApplicationId])],
            Unverified = consent.Application.SelfRegistration is not null,
        });
    }

    /// <summary>Adds to what was allowed before.</summary>
    public async Task<Result<Done>> GrantAsync(Caller caller, ConsentRequest request) =>
        caller.LacksOwnAccount() ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            var client = await transaction.HoldApplicationAsync(request.ClientId);
            var asked = await request.ResolveAsync(transaction.Db, client, caller, settings);
            if (asked.Failed)
                return asked.Failure;

            var (application, access) = asked.Value;
            await RecordAsync(transaction, account, application, access);
            if (application.IsAlwaysAskedAbout(settings))
            {
                var resources = application.OrOwnAudience(access.Resources);
                transaction.IssueTicket(
                    Answered,
                    account,
                    new(caller.Session?.Id, application.Id, access.Scopes, resources, request.RedirectUri)
                );
            }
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

    /// <summary>Adds to what was allowed before. The account must be locked.</summary>
    internal static async Task RecordAsync(
        Transaction transaction,
        Account account,
        Application application,
        ApplicationAccess access
    )
    {
        var clientId = application.Id;
        var resources = application.OrOwnAudience(access.Resources);
        var consent = await transaction.Db.Consents.FindAsync(account.Id, clientId)
            ?? transaction
                .Db.Add(
                    new Consent
                    {
                        AccountId = account.Id,
                        ApplicationId = clientId,
                        Resources = [.. resources],
                    }
                )
                .Entity;
        consent.Scopes = [.. consent.Scopes.Union(access.Scopes)];
        consent.Resources = [.. application.OrOwnAudience(consent.Resources).Union(resources)];
        consent.GrantedAt = transaction.Now;
        transaction.Audit(
            ConsentAuditActions.ConsentGranted,
            account,
            new
            {
                ClientId = clientId,
                application.Name,
                consent.Scopes,
                consent.Resources,
            }
        );
    }

    /// <param name="since">An earlier consent does not count.</param>
    internal static async Task<bool> IsOwedAsync(
        Transaction transaction,
        Account account,
        Application application,
        ApplicationAccess access,
        DateTime? since = null
    ) =>
        application.IsThirdParty
        && (
            await transaction.Db.Consents.FindAsync(account.Id, application.Id) is not { } consent
            || access.Scopes.Except(consent.Scopes).Any()
            || !Covers(application, consent.Resources, access)
            || consent.GrantedAt < since
        );

    /// <summary>Where the user is asked every time, one answer pays for one code.</summary>
    /// <returns>False if the user has yet to answer.</returns>
    internal async Task<bool> SpendAnswerAsync(
        Transaction transaction,
        Account account,
        Guid sessionId,
        Application application,
        ApplicationAccess access,
        string? redirectUri
    )
    {
        if (!application.IsAlwaysAskedAbout(settings))
            return true;

        var answer = (await transaction.LiveTicketsAsync(Answered, account)).Find(ticket =>
            ticket.Payload.SessionId == sessionId
            && ticket.Payload.ClientId == access.ClientId
            && !access.Scopes.Except(ticket.Payload.Scopes).Any()
            && Covers(application, ticket.Payload.Resources, access)
            // A stranger could show the user one of its hosts, and then collect the code at another.
            && (application.SelfRegistration is null || ticket.Payload.RedirectUri == redirectUri)
        );
        answer?.Spend();
        return answer is not null;
    }

    private static bool Covers(Application application, IReadOnlyList<string>? allowed, ApplicationAccess access) =>
        !application.OrOwnAudience(access.Resources).Except(application.OrOwnAudience(allowed)).Any();

    private static Task<int> EndSessionsAsync(Transaction transaction, Account account, string clientId) =>
        transaction
            .Db.Sessions.Where(session => session.AccountId == account.Id && session.ApplicationId == clientId)
            .ExecuteDeleteAsync();

    private sealed record Answer(
        Guid? SessionId,
        string ClientId,
        IReadOnlyList<string> Scopes,
        IReadOnlyList<string>? Resources,
        string? RedirectUri
    );
}
