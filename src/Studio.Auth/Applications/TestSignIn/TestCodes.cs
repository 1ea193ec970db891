using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.TestSignIn;

/// <summary>
/// A test's authorization code. Its purpose is its own, so no request to the token endpoint can redeem
/// it. The application gets nothing, so the user is not asked for consent and none is kept.
/// </summary>
[Service]
public sealed class TestCodes(Store store, SignInGate gate, TimeProvider clock)
{
    private static readonly TicketPurpose<IssuedCode> Code = new("application_test_code", AuthorizationCodes.Lifetime);

    internal Task<Result<string>> IssueAsync(Caller user, ApplicationAccess access, CodeTerms terms) =>
        store.WriteAsync<string>(user, async (transaction, account) =>
        {
            if (await transaction.LiveSessionAsync(user.Session?.Id) is not { } from)
                return SessionFailures.SessionEnded;
            if (await gate.RefuseApplicationAsync(transaction, account, from, access.ToSessionRequest()) is { } refused)
                return refused;
            return transaction.IssueTicket(Code, account, new(from.Id, access, terms));
        });

    internal Task<Ticket?> FindAsync(string code) => store.FindTicketAsync(Code, code, clock.Now());

    /// <summary>
    /// Passes the real gate and then rolls back. No session is left, none of the user's is pushed out, and no webhook
    /// tells of a sign-in to the application.
    /// </summary>
    internal Task<Result<Grant>> RehearseAsync(string code, Client client) =>
        store.WriteAsync<Grant>(Actor.Anonymous(client), async transaction =>
        {
            transaction.IsRehearsal = true;
            if (await transaction.OpenTicketAsync(Code, code, collection: null) is not { Value: { } ticket })
                return TicketFailures.InvalidTicket;
            if (await transaction.LiveSessionAsync(ticket.Payload.SessionId) is not { } from)
                return SessionFailures.SessionEnded;

            var access = ticket.Payload.Access;
            if (await transaction.HoldApplicationAsync(access.ClientId) is not { } application)
                return ApplicationFailures.ApplicationNotFound;

            return await gate.GrantAsync(transaction, ticket.Account, from, application, access);
        });
}
