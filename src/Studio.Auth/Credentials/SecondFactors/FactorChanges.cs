using System.Linq.Expressions;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>
/// Adds and removes a locked account's factors, with all that must follow: the audit event, the notice, and the
/// recovery codes.
/// </summary>
[Service]
public sealed class FactorChanges(Mailer mailer, ProbationNotices probationNotices, LiveSettings settings)
{
    internal static List<FactorKind> MethodsOf(FactorInventory enrolled) =>
        enrolled is { Factors.Count: > 0, HasRecoveryCodes: true }
            ? [.. enrolled.Factors, FactorKind.RecoveryCode]
            : [.. enrolled.Factors];

    /// <summary>What the account can answer a challenge with. Empty if it owes none.</summary>
    /// <param name="mailWasFirstFactor">
    /// Then mail does not serve as the second one too, unless the account has nothing stronger.
    /// </param>
    internal async Task<List<FactorKind>> ChallengeMethodsAsync(
        Transaction transaction,
        Account account,
        bool mailWasFirstFactor
    )
    {
        if (account.FactorsExpireAt <= transaction.Now)
        {
            await RemoveAllAsync(
                transaction,
                account,
                "Your second factors were removed: they were set up before this email address was verified, "
                    + "and nobody has used them since."
            );
        }
        if (!await transaction.Db.HasSecondFactorAsync(account.Id))
            return [];

        var enrolled = await FactorInventory.ReadAsync(transaction.Db, account.Id);
        return
        [
            .. MethodsOf(enrolled)
                .Where(method => method is not FactorKind.Email || !mailWasFirstFactor || enrolled.Factors.Count == 1),
        ];
    }

    /// <summary>An account has any number of passkeys and one factor of each other kind, which this replaces.</summary>
    /// <param name="notice">What the owner is told, as a sentence.</param>
    internal async Task AddAsync(Transaction transaction, Account account, SecondFactor factor, string notice)
    {
        if (
            factor.Kind is not FactorKind.Webauthn
            && await transaction
                .Db.SecondFactors.Where(old => old.AccountId == account.Id && old.Kind == factor.Kind)
                .ExecuteDeleteAsync() > 0
        )
        {
            await ForgetPassesAsync(transaction, account, [factor.Kind]);
        }

        transaction.Db.Add(factor);
        await transaction.DropTicketsAsync(account, UnfinishedSignIns.Enrolment);
        transaction.Audit(
            FactorAuditActions.FactorEnrolled,
            account,
            new
            {
                Factor = factor.Kind,
                factor.Name,
                factor.ProbationEndsAt,
            }
        );
        if (factor.IsOnProbation(transaction.Now))
            await probationNotices.SendAsync(transaction, account, notice);
        else
            await NotifyAsync(transaction, account, notice);
    }

    internal Task<bool> RemoveAllAsync(Transaction transaction, Account account, string notice) =>
        RemoveAsync(transaction, account, _ => true, notice);

    /// <returns>Whether there was anything to remove.</returns>
    internal async Task<bool> RemoveAsync(
        Transaction transaction,
        Account account,
        Expression<Func<SecondFactor, bool>> which,
        string notice
    )
    {
        var all = transaction.Db.SecondFactors.Where(factor => factor.AccountId == account.Id);
        var kinds = await all.Where(which).Select(factor => factor.Kind).Distinct().ToListAsync();
        if (await all.Where(which).ExecuteDeleteAsync() == 0)
            return false;

        transaction.Audit(FactorAuditActions.FactorRemoved, account, new { Factors = kinds.Order() });
        if (!await all.AnyAsync())
        {
            await transaction.Db.RecoveryCodes.Where(code => code.AccountId == account.Id).ExecuteDeleteAsync();
            await transaction
                .Db.SecurityQuestions.Where(questions => questions.AccountId == account.Id)
                .ExecuteDeleteAsync();
            account.FactorsExpireAt = null;
            kinds.Add(FactorKind.RecoveryCode);
        }

        await ForgetPassesAsync(transaction, account, kinds);
        await NotifyAsync(transaction, account, notice);
        return true;
    }

    internal static async Task ReplaceRecoveryCodesAsync(Transaction transaction, Account account, RecoveryBatch batch)
    {
        await transaction.Db.RecoveryCodes.Where(code => code.AccountId == account.Id).ExecuteDeleteAsync();
        transaction.Db.AddRange(batch.Hashes.Select(hash => new RecoveryCode { AccountId = account.Id, Hash = hash }));
    }

    /// <summary>The last step of a change that the owner made.</summary>
    internal async Task EndOtherSessionsAsync(Transaction transaction, Account account, Caller owner)
    {
        if (!settings.Get(SecondFactorSettings.ChangeEndsSessions))
            return;

        // The change may have touched the rows that are about to go.
        await transaction.Db.SaveChangesAsync();
        if (await transaction.EndSessionsAsync(account, except: owner.Session) is > 0 and var ended)
            transaction.Audit(FactorAuditActions.EndedByFactorChange, account, new { SessionsEnded = ended });
    }

    internal Task NotifyAsync(Transaction transaction, Account account, string notice) =>
        mailer.NotifyAsync(transaction, FactorMails.FactorChanged, account, (MailVariable.Change, notice));

    /// <summary>
    /// No session or trusted device may go on claiming a factor that is gone, and no challenge may wait for one.
    /// </summary>
    private static async Task ForgetPassesAsync(Transaction transaction, Account account, List<FactorKind> gone)
    {
        foreach (
            var session in await transaction
                .Db.Sessions.Where(row => row.AccountId == account.Id && row.ExpiresAt > transaction.Now)
                .ToListAsync()
        )
        {
            session.PassedFactors = [.. session.PassedFactors.Except(gone)];
            session.SecondFactorAt = session.PassedFactors.Count > 0 ? session.SecondFactorAt : null;
            if (session.TrustedFactor is { } trusted && gone.Contains(trusted))
            {
                session.TrustedFactor = null;
                session.TrustedInOrganization = null;
            }
        }
        await transaction.ForgetDevicesAsync(account);
        await transaction.DropTicketsAsync(account, UnfinishedSignIns.Challenge);
        await transaction.DropTicketsAsync(account, FactorCheck.Challenge);
    }
}
