using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.UserConsent;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Oidc;

/// <summary>What an application is to be given.</summary>
/// <param name="OrganizationId">Null means the one that the user used last, if the scopes ask for one at all.</param>
internal sealed record ApplicationAccess(string ClientId, IReadOnlyList<string> Scopes, long? OrganizationId)
{
    public ApplicationSessionRequest ToSessionRequest() =>
        new(Scopes)
        {
            IsOffline = Scopes.Contains(OidcScopes.OfflineAccess),
            WantsOrganization = Scopes.Contains(OidcScopes.Organization),
            OrganizationId = OrganizationId,
        };
}

/// <summary>
/// The one-time ticket inside an authorization code, which carries a sign-in on the hosted pages to an application.
/// </summary>
[Service]
public sealed class AuthorizationCodes(Store store, SignInGate gate, Consents consents)
{
    internal static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private static readonly TicketPurpose<Pending> Code = new("authorization_code", Lifetime);
    private static readonly TicketPurpose<Redeemed> Receipt = new("authorization_code_receipt", Lifetime);

    /// <param name="consentSince">An earlier consent does not count.</param>
    /// <returns>The ticket, or <see cref="ConsentFailures.ConsentNotFound"/> if the user must be asked first.</returns>
    internal Task<Result<string>> IssueAsync(Caller caller, ApplicationAccess access, DateTime? consentSince) =>
        store.WriteAsync<string>(caller, async (transaction, account) =>
        {
            if (await transaction.LiveSessionAsync(caller.Session?.Id) is not { } from)
                return SessionFailures.SessionEnded;
            if (await transaction.HoldApplicationAsync(access.ClientId) is not { } application)
                return ApplicationFailures.ApplicationNotFound;

            // Consent comes first, since a refusal tells the application something about the user.
            if (await Consents.IsOwedAsync(transaction, account, application, access.Scopes, consentSince))
                return ConsentFailures.ConsentNotFound;
            if (!await consents.SpendAnswerAsync(transaction, account, from.Id, access))
                return ConsentFailures.ConsentNotFound;
            if (await gate.RefuseApplicationAsync(transaction, account, from, access.ToSessionRequest()) is { } refused)
                return refused;
            return transaction.IssueTicket(Code, account, new(from.Id, access));
        });

    internal Task<Result<SignedIn>> RedeemAsync(string code, Client client) =>
        store.WriteAsync<SignedIn>(Actor.Anonymous(client), async transaction =>
        {
            if (await transaction.OpenTicketAsync(Code, code, collection: null) is not { Value: { } ticket })
                return await EndWhatItGaveAsync(transaction, code);

            var account = ticket.Account;
            var access = ticket.Payload.Access;
            if (
                await transaction.LiveSessionAsync(ticket.Payload.SessionId) is not { } from
                || await transaction.HoldApplicationAsync(access.ClientId) is not { } application
                || await Consents.IsOwedAsync(transaction, account, application, access.Scopes)
            )
            {
                return SessionFailures.SessionEnded;
            }

            ticket.Spend();
            var signedIn = await gate.ContinueInApplicationAsync(
                transaction,
                account,
                from,
                application,
                access.ToSessionRequest()
            );
            if (!signedIn.Failed)
            {
                transaction.AddTicket(
                    Receipt,
                    ReceiptOf(code),
                    account.Id,
                    new(signedIn.Value.SessionId),
                    codeHash: null
                );
            }
            return signedIn;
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

    private static string ReceiptOf(string code) => $"receipt:{code}";

    private sealed record Pending(Guid SessionId, ApplicationAccess Access);

    private sealed record Redeemed(Guid SessionId);
}
