using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Applications.TestSignIn;

/// <summary>
/// Test sign-ins that an admin has started. Each is a ticket, which travels as the request's <c>state</c>, and holds for
/// one application and one session of that admin.
/// </summary>
[Service]
public sealed class PendingTests(Store store, MasterKey masterKey, PublicAddress publicAddress)
{
    /// <summary>Where a test comes back to. It is on no application's list.</summary>
    public const string ReturnPath = "/studio/applications/test";

    // Long enough to sign up and confirm an email address on the way.
    private static readonly TicketPurpose<Started> Test = new("application_test", TimeSpan.FromMinutes(15));

    public string ReturnUrl => publicAddress.Link(ReturnPath);

    /// <summary>Derived, so that it is neither stored nor sent to the browser.</summary>
    internal string VerifierOf(string state) => masterKey.Fingerprint(Test.Name, state);

    /// <returns>The state. The admin's earlier test ends.</returns>
    internal Task<Result<string>> AddAsync(Caller admin, string clientId) =>
        store.WriteAsync<string>(admin, async (transaction, account) =>
        {
            await transaction.DropTicketsAsync(account, Test);
            var origin = new TicketOrigin(admin.Session?.Id, HadFreshProof: false);
            return transaction.IssueTicket(Test, account, new(clientId, origin.SessionId), origin: origin);
        });

    /// <summary>Whether an authorization request is the one that this admin's browser was sent away with.</summary>
    internal async Task<bool> AdmitsAsync(Caller? admin, string clientId, string? state, string? codeChallenge)
    {
        if (admin is null || state is null || codeChallenge is null || !Pkce.Matches(codeChallenge, VerifierOf(state)))
            return false;

        var test = await store.WriteAsync<string>(admin.Actor, async transaction =>
            (await OpenAsync(transaction, admin, state)).Map(ticket => ticket.Payload.ClientId)
        );
        return test.Value == clientId;
    }

    /// <returns>The client ID of the application under test.</returns>
    internal Task<Result<string>> SpendAsync(Caller admin, string state) =>
        store.WriteAsync<string>(admin.Actor, async transaction =>
        {
            var ticket = await OpenAsync(transaction, admin, state);
            ticket.Value?.Spend();
            return ticket.Map(spent => spent.Payload.ClientId);
        });

    private static async Task<Result<OpenTicket<Started>>> OpenAsync(
        Transaction transaction,
        Caller admin,
        string state
    )
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;

        var ticket = await transaction.OpenTicketAsync(Test, state, BuiltInCollections.Admins);
        return admin.Session is { } session && ticket.Value?.Payload.SessionId == session.Id
            ? ticket
            : TicketFailures.InvalidTicket;
    }

    private sealed record Started(string ClientId, Guid? SessionId);
}
