using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.Challenges;

/// <summary>Sends the code or makes the passkey prompt, for a sign-in that owes a second factor.</summary>
[Service]
public sealed class SignInChallenges(Store store, FactorChallenges challenges)
{
    /// <param name="signInChallenge">From <see cref="SecondFactorRequired"/>.</param>
    /// <param name="collection">Null takes a challenge of any collection.</param>
    public Task<Result<StartedChallenge>> StartAsync(
        string signInChallenge,
        Audience audience,
        string? collection,
        ChallengeRequest request,
        Client client
    ) => store.WriteAsync<StartedChallenge>(Actor.Anonymous(client), async transaction =>
        {
            var opened = await transaction.OpenTicketAsync(SignInGate.Challenge, signInChallenge, collection);
            if (opened.Value is not { } ticket || ticket.Payload.Request.Audience != audience)
                return TicketFailures.InvalidTicket;

            return await challenges.StartAsync(
                transaction,
                ticket.Account,
                new(ticket.Hash, null),
                ticket.Payload.Methods,
                request
            );
        });
}
