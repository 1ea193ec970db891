using Studio.Auth.Audit;
using Studio.Auth.Mail;
using Studio.Auth.SignIn;
using Studio.Auth.Tickets;

namespace Studio.Auth.SecondFactors;

/// <summary>Adds and removes a locked account's factors, with all that must follow: the audit event, the notice, and the recovery codes.</summary>
[Service]
public sealed class FactorChanges(Mailer mailer)
{
    public const string RecoveryCodeMethod = "recovery_code";

    /// <summary>What the account can answer a challenge with. Empty if it owes none.</summary>
    internal async Task<IReadOnlyList<string>> ChallengeMethodsAsync(Transaction transaction, Account account)
    {
        if (account.FactorsExpireAt <= transaction.Now)
            await RemoveAsync(transaction, account, kind: null, "Two-step sign-in was turned off: it was set up before this address was verified, and nobody has passed it since.");

        var kinds = await transaction.Db.SecondFactors.Where(factor => factor.AccountId == account.Id).Select(factor => factor.Kind).Distinct().ToListAsync();
        var methods = kinds.Order().Select(kind => kind.Slug()).ToList();
        if (methods.Count > 0 && await transaction.Db.RecoveryCodes.AnyAsync(code => code.AccountId == account.Id && code.UsedAt == null))
            methods.Add(RecoveryCodeMethod);
        return methods;
    }

    /// <param name="notice">What the owner is told, as a sentence.</param>
    internal async Task AddAsync(Transaction transaction, Account account, SecondFactor factor, string notice)
    {
        transaction.Db.Add(factor);
        transaction.Audit(AuditActions.FactorEnrolled, account, new { Factor = factor.Kind });
        await NotifyAsync(transaction, account, notice);
    }

    /// <param name="kind">Null removes every kind.</param>
    /// <returns>Whether there was anything to remove.</returns>
    internal async Task<bool> RemoveAsync(Transaction transaction, Account account, FactorKind? kind, string notice)
    {
        var all = transaction.Db.SecondFactors.Where(factor => factor.AccountId == account.Id);
        if (await all.Where(factor => kind == null || factor.Kind == kind).ExecuteDeleteAsync() == 0)
            return false;

        if (!await all.AnyAsync())
        {
            await transaction.Db.RecoveryCodes.Where(code => code.AccountId == account.Id).ExecuteDeleteAsync();
            account.FactorsExpireAt = null;
        }

        // No session may go on claiming a factor that is gone, and no challenge may wait for one.
        await transaction.Db.Sessions.Where(session => session.AccountId == account.Id).ExecuteUpdateAsync(set => set.SetProperty(session => session.SecondFactorAt, (DateTime?)null));
        await transaction.DropTicketsAsync(account, SignInGate.Challenge);
        transaction.Audit(AuditActions.FactorRemoved, account, new { Factor = kind?.Slug() ?? "all" });
        await NotifyAsync(transaction, account, notice);
        return true;
    }

    internal static async Task ReplaceRecoveryCodesAsync(Transaction transaction, Account account, RecoveryBatch batch)
    {
        await transaction.Db.RecoveryCodes.Where(code => code.AccountId == account.Id).ExecuteDeleteAsync();
        transaction.Db.AddRange(batch.Hashes.Select(hash => new RecoveryCode { AccountId = account.Id, Hash = hash }));
    }

    internal Task NotifyAsync(Transaction transaction, Account account, string notice) =>
        mailer.NotifyAsync(transaction, MailTemplates.FactorChanged, account, (MailVariable.Change, notice));
}
