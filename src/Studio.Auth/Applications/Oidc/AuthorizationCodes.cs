using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.RegisteredClients;
using Studio.Auth.Applications.UserConsent;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Oidc;

/// <summary>
/// An authorization code is a one-time ticket that carries a sign-in on the hosted pages to an application.
/// </summary>
[Service]
public sealed class AuthorizationCodes(Store store, SignInGate gate, Consents consents, TimeProvider clock)
{
    internal static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private static readonly TicketPurpose<IssuedCode> Code = new("authorization_code", Lifetime);
    private static readonly TicketPurpose<IssuedCode> Receipt = new("authorization_code_receipt", Lifetime);

    /// <param name="consentSince">An earlier consent does not count.</param>
    /// <returns>The code, or <see cref="ConsentFailures.ConsentNotFound"/> if the user must be asked first.</returns>
    internal Task<Result<string>> IssueAsync(
        Caller caller,
        ApplicationAccess access,
        CodeTerms terms,
        DateTime? consentSince
    ) => store.WriteAsync<string>(caller, async (transaction, account) =>
        {
            if (await transaction.LiveSessionAsync(caller.Session?.Id) is not { } from)
                return SessionFailures.SessionEnded;
            if (await transaction.HoldApplicationAsync(access) is not { } application)
                return ApplicationFailures.ApplicationNotFound;

            // Consent comes first, since a refusal tells the application something about the user.
            if (await Consents.IsOwedAsync(transaction, account, application, access, consentSince))
                return ConsentFailures.ConsentNotFound;
            if (!await consents.SpendAnswerAsync(transaction, account, from.Id, application, access, terms.RedirectUri))
                return ConsentFailures.ConsentNotFound;
            if (await gate.RefuseApplicationAsync(transaction, account, from, access.ToSessionRequest()) is { } refused)
                return refused;
            return transaction.IssueTicket(Code, account, new(from.Id, access, terms));
        });

    /// <summary>A spent code is found by its receipt, so that only its own client can end what it gave.</summary>
    internal async Task<Ticket?> FindAsync(string code) =>
        await store.FindTicketAsync(Code, code, clock.Now())
        ?? await store.FindTicketAsync(Receipt, ReceiptOf(code), clock.Now());

    internal Task<Result<Grant>> RedeemAsync(string code, Client client) =>
        store.WriteAsync<Grant>(Actor.Anonymous(client), async transaction =>
        {
            if (await transaction.OpenTicketAsync(Code, code, collection: null) is not { Value: { } ticket })
                return await EndWhatItGaveAsync(transaction, code);

            var account = ticket.Account;
            var access = ticket.Payload.Access;
            if (
                await transaction.LiveSessionAsync(ticket.Payload.SessionId) is not { } from
                || await transaction.HoldApplicationAsync(access) is not { } application
                || await Consents.IsOwedAsync(transaction, account, application, access)
            )
            {
                return SessionFailures.SessionEnded;
            }

            ticket.Spend();
            var grant = await gate.GrantAsync(transaction, account, from, application, access);
            if (!grant.Failed)
            {
                var receipt = ticket.Payload with { SessionId = grant.Value.Session.SessionId };
                transaction.AddTicket(Receipt, ReceiptOf(code), account.Id, receipt, codeHash: null);
            }
            return grant;
        });

    // RFC 6749, section 4.1.2: a code that comes twice has leaked, and the first to use it may have been the thief.
    private static async Task<Failure> EndWhatItGaveAsync(Transaction transaction, string code)
    {
        if (await transaction.OpenTicketAsync(Receipt, ReceiptOf(code), collection: null) is not { Value: { } receipt })
            return TicketFailures.InvalidTicket;

        receipt.Spend();
        await transaction.EndSessionAsync(receipt.Account, receipt.Payload.SessionId);
        transaction.Audit(
            OidcAuditActions.AuthorizationCodeReused,
            receipt.Account,
            new { Session = receipt.Payload.SessionId }
        );
        return transaction.CommitDespite(TicketFailures.InvalidTicket);
    }

    private static string ReceiptOf(string code) => $"receipt:{code.Trim()}";
}
