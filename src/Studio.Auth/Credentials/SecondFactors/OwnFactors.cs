using System.Linq.Expressions;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using Studio.Data;

namespace Studio.Auth.Credentials.SecondFactors;

/// <param name="Name">A passkey's name, or a phone number with most digits hidden.</param>
/// <param name="ProbationEndsAt">Null unless it is on probation now.</param>
public sealed record FactorView(
    Guid Id,
    FactorKind Kind,
    string? Name,
    DateTime CreatedAt,
    DateTime? LastUsedAt,
    DateTime? ProbationEndsAt
)
{
    internal static FactorView Of(SecondFactor factor, DateTime now) =>
        new(
            factor.Id,
            factor.Kind,
            factor.Name,
            factor.CreatedAt,
            factor.LastUsedAt,
            factor.IsOnProbation(now) ? factor.ProbationEndsAt : null
        );
}

public sealed record FactorStatus(IReadOnlyList<FactorView> Factors, int RecoveryCodes, int UnusedRecoveryCodes)
{
    public bool IsEnabled => Factors.Count > 0;

    public bool HasEstablished => Factors.Any(factor => factor.ProbationEndsAt is null);

    public IReadOnlyList<FactorKind> Kinds => [.. Factors.Select(factor => factor.Kind).Distinct().Order()];

    internal static async Task<FactorStatus> ReadAsync(StudioDb db, string accountId, DateTime now)
    {
        var factors = await db
            .SecondFactors.Where(factor => factor.AccountId == accountId)
            .OrderBy(factor => factor.CreatedAt)
            .ToListAsync();
        var unused = await db
            .RecoveryCodes.Where(code => code.AccountId == accountId)
            .Select(code => code.UsedAt == null)
            .ToListAsync();
        return new(
            factors.ConvertAll(factor => FactorView.Of(factor, now)),
            unused.Count,
            unused.Count(isUnused => isUnused)
        );
    }
}

/// <summary>Users looking after the factors they have. All of it works while new enrolment is turned off.</summary>
[Service]
public sealed class OwnFactors(
    Store store,
    LiveSettings settings,
    FactorProof proof,
    FactorChanges changes,
    RecoveryCodeHasher recoveryCodes,
    IFactorPolicy policy,
    TimeProvider clock
)
{
    public async Task<Result<FactorStatus>> StatusAsync(Caller caller) =>
        await store.ReadAsync(db => FactorStatus.ReadAsync(db, caller.Account.Id, clock.Now()));

    /// <returns>The new codes, which are never shown again. The earlier ones stop working.</returns>
    public async Task<Result<IReadOnlyList<string>>> ReplaceRecoveryCodesAsync(
        Caller caller,
        FactorAnswer answer,
        int length = RecoveryCodeHasher.DefaultLength
    )
    {
        var assurance = caller.IsEnrolling
            ? await AssuranceOfEnrollingAsync(caller)
            : await proof.RequireAsync(caller, answer);
        if (assurance.Failed)
            return assurance.Failure;
        if (assurance.Value is FactorAssurance.NoFactor)
            return FactorFailures.NoSecondFactor;
        var batch = await recoveryCodes.CreateAsync(length);
        if (batch.Failed)
            return batch.Failure;

        var replaced = await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            await FactorChanges.ReplaceRecoveryCodesAsync(transaction, account, batch.Value);
            await transaction.DropTicketsAsync(account, UnfinishedSignIns.Enrolment);
            transaction.Audit(FactorAuditActions.RecoveryCodesReplaced, account);
            await changes.NotifyAsync(
                transaction,
                account,
                "New recovery codes were made, and the earlier ones no longer work."
            );
            await changes.EndOtherSessionsAsync(transaction, account, caller);
            return Done.Value;
        });
        return replaced.Map(_ => batch.Value.Codes);
    }

    /// <summary>Removes every factor of one kind, or the recovery codes.</summary>
    public Task<Result<Done>> RemoveAsync(Caller caller, FactorKind kind, FactorAnswer answer) =>
        kind switch
        {
            FactorKind.RecoveryCode => RemoveRecoveryCodesAsync(caller, answer),
            FactorKind.Totp => RemoveAsync(
                caller,
                answer,
                factor => factor.Kind == kind,
                "The authenticator app was removed.",
                FactorFailures.NoSecondFactor
            ),
            FactorKind.Webauthn => RemoveAsync(
                caller,
                answer,
                factor => factor.Kind == kind,
                "All passkeys were removed.",
                FactorFailures.NoSecondFactor
            ),
            _ => RemoveAsync(
                caller,
                answer,
                factor => factor.Kind == kind,
                $"Codes by {(kind is FactorKind.Sms ? "SMS" : "email")} were turned off.",
                FactorFailures.NoSecondFactor
            ),
        };

    public Task<Result<Done>> RemovePasskeyAsync(Caller caller, Guid id, FactorAnswer answer) =>
        RemoveAsync(
            caller,
            answer,
            factor => factor.Id == id && factor.Kind == FactorKind.Webauthn,
            "A passkey was removed.",
            FactorFailures.FactorNotFound
        );

    /// <summary>The sign-in that gave an enrolment token has passed a factor, if the account had one.</summary>
    private async Task<Result<FactorAssurance>> AssuranceOfEnrollingAsync(Caller caller)
    {
        var status = await store.ReadAsync(db => FactorStatus.ReadAsync(db, caller.Account.Id, clock.Now()));
        if (!status.IsEnabled)
            return FactorAssurance.NoFactor;
        if (caller.EnrolsWithFreshProof)
            return FactorAssurance.Established;
        return status.HasEstablished ? FactorFailures.SecondFactorRequired : FactorAssurance.OnProbation;
    }

    private async Task<Result<Done>> RemoveAsync(
        Caller caller,
        FactorAnswer answer,
        Expression<Func<SecondFactor, bool>> which,
        string notice,
        Failure whenAbsent
    )
    {
        var assurance = await proof.RequireAnyAsync(caller, answer);
        return assurance.Failure ?? await ChangeAsync(caller, async (transaction, account) =>
            {
                var established = transaction.Db.SecondFactors.EstablishedOf(account.Id, transaction.Now);
                if (assurance.Value is not FactorAssurance.Established && await established.AnyAsync(which))
                    return FactorFailures.SecondFactorRequired;

                var passkeysOnProbation = transaction.Db.SecondFactors.Where(factor =>
                    factor.AccountId == account.Id
                    && factor.Kind == FactorKind.Webauthn
                    && factor.ProbationEndsAt > transaction.Now
                );
                if (await passkeysOnProbation.AnyAsync(which))
                    await transaction.EndUnprovedSessionsAsync(account, except: caller.Session);
                return await changes.RemoveAsync(transaction, account, which, notice)
                    ? await settings.Current.RefuseNoFactorLeftAsync(transaction, account)
                    : whenAbsent;
            });
    }

    private async Task<Result<Done>> RemoveRecoveryCodesAsync(Caller caller, FactorAnswer answer) =>
        (await proof.RequireAsync(caller, answer)).Failure ?? await ChangeAsync(caller, RemoveRecoveryCodesAsync);

    private async Task<Failure?> RemoveRecoveryCodesAsync(Transaction transaction, Account account)
    {
        if (await transaction.Db.RecoveryCodes.Where(code => code.AccountId == account.Id).ExecuteDeleteAsync() == 0)
            return FactorFailures.NoSecondFactor;

        transaction.Audit(
            FactorAuditActions.FactorRemoved,
            account,
            new { Factors = new[] { FactorKind.RecoveryCode } }
        );
        await changes.NotifyAsync(transaction, account, "The recovery codes were removed.");
        return null;
    }

    private Task<Result<Done>> ChangeAsync(Caller caller, Func<Transaction, Account, Task<Failure?>> change) =>
        store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (
                await policy.KeepingWithinAsync(transaction, account, () => change(transaction, account)) is { } refused
            )
            {
                return refused;
            }
            await changes.EndOtherSessionsAsync(transaction, account, caller);
            return Done.Value;
        });
}
