using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.Challenges;

/// <summary>Asks that the device skip the second factor next time.</summary>
public sealed record DeviceTrust(string? Name);

/// <param name="SignIn">
/// Null when the challenge was for a session that exists, which now counts as having passed a factor.
/// </param>
public sealed record AnsweredChallenge(SignInOutcome? SignIn, string? DeviceToken = null);

/// <summary>Finishes a sign-in that owes a second factor.</summary>
[Service]
public sealed class SecondStep(Store store, FactorCheck check, FactorProof proof, SignInGate gate)
{
    /// <param name="audience">A challenge is finished where it was issued.</param>
    /// <param name="collection">Null takes a challenge of any collection.</param>
    public async Task<Result<SignedIn>> FinishAsync(
        string challenge,
        FactorAnswer answer,
        Audience audience,
        string? collection,
        Client client
    )
    {
        if (answer.Problem() is { } incomplete)
            return incomplete;
        if (await store.ReadAsync(db => db.Tickets.OwnerOfAsync(SignInGate.Challenge, challenge)) is not { } accountId)
            return TicketFailures.InvalidTicket;
        var prepared = await check.PrepareAsync(accountId, answer);
        if (prepared.Failed)
            return prepared.Failure;

        // Only an organization can ask for more than this, and its API answers through the other method.
        return await store.WriteAsync<SignedIn>(Actor.Anonymous(client), async transaction =>
            await transaction.OpenTicketAsync(SignInGate.Challenge, challenge, collection) is { Value: { } signIn }
            && signIn.Payload.Request.Audience == audience
                ? await EnterAsync(transaction, signIn, prepared.Value, trust: null)
                    .Map(answered => answered.SignIn as SignedIn ?? throw new InvalidOperationException())
                : TicketFailures.InvalidTicket
        );
    }

    /// <summary>
    /// For the Organizations API, where an answer names the challenge that <see cref="FactorChallenges"/> started, and
    /// nothing else.
    /// </summary>
    public async Task<Result<AnsweredChallenge>> AnswerAsync(
        string challengeId,
        FactorAnswer answer,
        DeviceTrust? trust,
        Client client
    )
    {
        if (answer.Problem() is { } incomplete)
            return incomplete;
        if (
            await store.ReadAsync(db => db.Tickets.Matching(FactorCheck.Challenge, challengeId).SingleOrDefaultAsync())
            is not { AccountId: { } accountId } row
        )
        {
            return TicketFailures.InvalidTicket;
        }

        var (scope, method, _) = StoredJson.Read<IssuedChallenge>(row.Payload);
        var meant = method is FactorKind.RecoveryCode && answer.Code is { } code ? new(RecoveryCode: code) : answer;
        var prepared = await check.PrepareAsync(accountId, meant with { ChallengeId = challengeId });
        if (prepared.Failed)
            return prepared.Failure;

        return await store.WriteAsync<AnsweredChallenge>(Actor.Anonymous(client), async transaction =>
        {
            if (await transaction.LockAccountAsync(accountId) is not { } account)
                return TicketFailures.InvalidTicket;
            if (
                await transaction.LiveSessionAsync(scope.SessionId)
                    is { AccountId: var owner, Audience: not Audience.Admin }
                && owner == accountId
            )
            {
                return await proof
                    .PassInSessionAsync(transaction, account, prepared.Value, scope.SessionId)
                    .Map(_ => new AnsweredChallenge(null));
            }

            var signIn = (await transaction.LiveTicketsAsync(SignInGate.Challenge, account)).Find(ticket =>
                RandomToken.Matches(scope.SignInHash, ticket.Hash)
            );
            return signIn is { Payload.Request.Audience: Audience.Organizations }
                ? await EnterAsync(transaction, signIn, prepared.Value, trust)
                : TicketFailures.InvalidTicket;
        });
    }

    private async Task<Result<AnsweredChallenge>> EnterAsync(
        Transaction transaction,
        OpenTicket<PendingSignIn> signIn,
        PreparedAnswer answer,
        DeviceTrust? trust
    )
    {
        var passed = await check.PassAsync(
            transaction,
            signIn.Account,
            answer,
            new(signIn.Hash, null),
            signIn.Payload.Methods
        );
        if (passed.Failed)
        {
            signIn.CountWrongGuess();
            return passed.Failure;
        }

        signIn.Spend();
        var outcome = await gate.EnterAfterSecondFactorAsync(transaction, signIn.Account, signIn.Payload, passed.Value);
        var deviceToken =
            trust is not null && outcome.Value is SignedIn { Organization: { } scope }
                ? await transaction.TrustDeviceAsync(
                    signIn.Account,
                    scope.OrganizationId,
                    passed.Value.Kind,
                    trust.Name
                )
                : null;
        return outcome.Map(entered => new AnsweredChallenge(entered, deviceToken));
    }
}
