using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.SecondFactors;

/// <param name="RecoveryCodes">New ones, shown this once. Empty if the account keeps those it has.</param>
public sealed record EnrolledFactor(FactorView Factor, IReadOnlyList<string> RecoveryCodes);

/// <summary>
/// What enrolling any kind of factor has in common: who may start, and how a verified factor takes effect.
/// </summary>
[Service]
public sealed class FactorEnrolments(
    Store store,
    LiveSettings settings,
    FactorProof proof,
    FreshProof freshProof,
    FactorChanges changes,
    RecoveryCodeHasher recoveryCodes
)
{
    /// <returns>What the enrolment's ticket must remember of the caller.</returns>
    internal async Task<Result<TicketOrigin>> AdmitAsync(Caller caller, OfferedProof offered)
    {
        if (Refuse(caller) is { } refused)
            return refused;
        var assurance = caller.IsEnrolling ? null : await proof.RequireAsync(caller, offered.Factor);
        if (assurance is { Failed: true })
            return assurance.Failure;

        // The code is spent by now, so only the password is left to offer.
        var isFresh = assurance is { Value: FactorAssurance.Established }
            ? true
            : await freshProof.CheckAsync(caller, offered with { Factor = FactorAnswer.None });
        return isFresh.Map(hadFreshProof => new TicketOrigin(caller.Session?.Id, hadFreshProof));
    }

    /// <param name="token">The ticket from the start. Null takes the account's latest.</param>
    /// <param name="verify">Checks the user's answer and makes the factor. A failure counts against the ticket.</param>
    internal async Task<Result<EnrolledFactor>> FinishAsync<TPayload>(
        Caller caller,
        TicketPurpose<TPayload> purpose,
        string? token,
        string notice,
        int recoveryCodeLength,
        Func<Transaction, OpenTicket<TPayload>, Task<Result<SecondFactor>>> verify
    )
    {
        if (Refuse(caller) is { } refused)
            return refused;

        // Verified first on its own, so that a wrong answer does not cost ten bcrypts.
        var verified = await store.WriteAsync<(SecondFactor Factor, string TicketHash, bool NeedsCodes)>(
            caller,
            async (transaction, account) =>
            {
                if (
                    await transaction.LatestTicketAsync(purpose, account) is not { } ticket
                    || (token is not null && !ticket.Is(token))
                )
                {
                    return FactorFailures.NoEnrolment;
                }

                var factor = await verify(transaction, ticket);
                if (factor.Failed)
                {
                    ticket.CountWrongGuess();
                    return transaction.CommitDespite(factor.Failure);
                }

                // An authenticator app always comes with codes, since the APIs promise them in that reply.
                var hasCodes = await transaction.Db.RecoveryCodes.AnyAsync(code =>
                    code.AccountId == account.Id && code.UsedAt == null
                );
                return (factor.Value, ticket.Hash, factor.Value.Kind is FactorKind.Totp || !hasCodes);
            }
        );
        if (verified.Failed)
            return verified.Failure;
        var batch = verified.Value.NeedsCodes ? await recoveryCodes.CreateAsync(recoveryCodeLength) : null;
        if (batch is { Failed: true })
            return batch.Failure;

        return await store.WriteAsync<EnrolledFactor>(caller, async (transaction, account) =>
        {
            if (
                await transaction.LatestTicketAsync(purpose, account) is not { } ticket
                || ticket.Hash != verified.Value.TicketHash
            )
            {
                return FactorFailures.NoEnrolment;
            }
            // The start asks for no proof while there is no factor, and another session may have added one since.
            if (
                !caller.IsEnrolling
                && !caller.PassedSecondFactorRecently(ticket.CreatedAt)
                && await transaction.Db.HasSecondFactorAsync(account.Id)
            )
            {
                return FactorFailures.SecondFactorRequired;
            }

            var hasFreshProof = ticket.HadFreshProof || caller.HasFreshProof(transaction.Now);
            if (
                !hasFreshProof
                && await transaction.Db.SecondFactors.EstablishedOf(account.Id, transaction.Now).AnyAsync()
            )
            {
                return FactorFailures.SecondFactorRequired;
            }
            if (!hasFreshProof && freshProof.IsRequiredOf(caller))
                return ProofFailures.RecentSignInRequired;

            ticket.Spend();
            var factor = verified.Value.Factor;
            factor.ProbationEndsAt = transaction.ProbationEnd(hasFreshProof);
            await changes.AddAsync(transaction, account, factor, notice);
            if (batch?.Value is { } codes)
                await FactorChanges.ReplaceRecoveryCodesAsync(transaction, account, codes);
            await FactorProof.NotePassedAsync(
                transaction,
                caller.Session?.Id,
                AcceptedAnswer.Of(factor, transaction.Now)
            );
            await changes.EndOtherSessionsAsync(transaction, account, caller);
            return new EnrolledFactor(FactorView.Of(factor, transaction.Now), batch?.Value?.Codes ?? []);
        });
    }

    private Failure? Refuse(Caller caller) =>
        (
            caller.IsAdmin || settings.Current.RequiresFactorOf(caller.Account)
                ? null
                : settings.WhenOff(SecondFactorSettings.Enabled)
        ) ?? (caller.IsEnrolling ? null : caller.LacksOwnFactors());
}
