using Studio.Auth.Audit;
using Studio.Auth.SecondFactors;
using Studio.Auth.Tickets;
using Studio.Auth.Traffic;

namespace Studio.Auth.SignIn;

/// <summary>Finishes a sign-in that owes a second factor.</summary>
[Service]
public sealed class SecondStep(Store store, FactorCheck check, SignInGate gate)
{
    /// <param name="audience">A challenge is finished where it was issued.</param>
    /// <param name="collection">Null takes a challenge of any collection.</param>
    public async Task<Result<SignedIn>> FinishAsync(string challenge, FactorAnswer answer, Audience audience, string? collection, Client client)
    {
        if (answer.Problem() is { } incomplete)
            return incomplete;
        if (await store.ReadAsync(db => db.Tickets.OwnerOfAsync(SignInGate.Challenge, challenge)) is not { } accountId)
            return Failures.InvalidTicket;
        var prepared = await check.PrepareAsync(accountId, answer);
        if (prepared.Failed)
            return prepared.Failure;

        return await store.WriteAsync<SignedIn>(Actor.Anonymous(client), async transaction =>
        {
            if (await transaction.OpenTicketAsync(SignInGate.Challenge, challenge, collection) is not { Value: { } ticket } || ticket.Payload.Request.Audience != audience)
                return Failures.InvalidTicket;

            if (await check.RefuseAsync(transaction, ticket.Account, prepared.Value) is { } wrong)
            {
                ticket.CountWrongGuess();
                return wrong;
            }

            ticket.Spend();
            return await gate.EnterAfterSecondFactorAsync(transaction, ticket.Account, ticket.Payload);
        });
    }
}
