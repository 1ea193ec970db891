using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.Challenges;

/// <param name="RecoveryCodes">Shown this once.</param>
/// <param name="Session">Null if something stopped the sign-in meanwhile. The app is enrolled all the same.</param>
public sealed record FinishedEnrolment(IReadOnlyList<string> RecoveryCodes, SignedIn? Session);

/// <summary>
/// Finishes a sign-in that owes an enrolment. The code that confirms the authenticator app is its second step too.
/// </summary>
[Service]
public sealed class EnrolmentStep(Store store, TotpEnrolment totp, SignInGate gate)
{
    private static readonly TicketPurpose<PendingSignIn> Waiting = new(
        "sign_in_after_enrolment",
        TimeSpan.FromMinutes(1)
    );

    /// <param name="enrolling">From the token in <see cref="EnrolmentRequired"/>.</param>
    public async Task<Result<FinishedEnrolment>> FinishAsync(Caller enrolling, string? setupId, string code)
    {
        var waiting = await store.WriteAsync<string>(enrolling, (transaction, account) =>
            SetAsideAsync(transaction, account, enrolling)
        );
        if (waiting.Failed)
            return waiting.Failure;

        var recoveryCodes = await totp.ConfirmAsync(enrolling, code, setupId);
        if (recoveryCodes.Failed)
            return recoveryCodes.Failure;

        var outcome = await store.WriteAsync(Actor.Anonymous(enrolling.Client), transaction =>
            EnterAsync(transaction, waiting.Value)
        );
        return new FinishedEnrolment(recoveryCodes.Value, outcome.Value as SignedIn);
    }

    // Enrolling spends the caller's ticket. The sign-in waits in another, so that a password reset in between still
    // ends it.
    private static async Task<Result<string>> SetAsideAsync(Transaction transaction, Account account, Caller enrolling)
    {
        var tickets = await transaction.LiveTicketsAsync(SignInGate.Enrolment, account);
        if (tickets.Find(ticket => ticket.Hash == enrolling.EnrolmentTicketHash)?.Payload.SignIn is not { } pending)
            return TicketFailures.InvalidTicket;

        await transaction.DropTicketsAsync(account, Waiting);
        return transaction.IssueTicket(Waiting, account, pending);
    }

    private async Task<Result<SignInOutcome>> EnterAsync(Transaction transaction, string waiting)
    {
        if (await transaction.OpenTicketAsync(Waiting, waiting, collection: null) is not { Value: { } ticket })
            return TicketFailures.InvalidTicket;

        ticket.Spend();
        return await gate.EnterAfterEnrolmentAsync(transaction, ticket.Account, ticket.Payload);
    }
}
