using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.SignIn.Recovery;

/// <param name="Token">Opens the last step and nothing else.</param>
public sealed record VerifiedRecovery(string AccountId, long? OrganizationId, IssuedToken Token);

/// <summary>
/// Clears an account's second factors for someone who proves a recovery method and the password, which are still two
/// things.
/// </summary>
[Service]
public sealed class AccountRecovery(
    Store store,
    MasterKey masterKey,
    RecoveryRequests requests,
    PasswordHasher passwords,
    Lockouts lockouts,
    FactorChanges factors
)
{
    private static readonly TicketPurpose<RecoveryAttempt> Verified = new(
        "recovery_verified",
        TimeSpan.FromMinutes(15)
    );

    /// <param name="token">What was mailed or texted.</param>
    /// <param name="answers">By question id, for security questions.</param>
    public async Task<Result<VerifiedRecovery>> VerifyAsync(
        string recoveryId,
        string? token,
        IReadOnlyDictionary<string, string>? answers,
        Client client
    )
    {
        if (requests.Read(recoveryId) is not { } attempt || EmailAddress.Parse(attempt.Email).Value is not { } address)
            return TicketFailures.InvalidTicket;
        var byQuestions = attempt.Method is RecoveryMethod.SecurityQuestions;
        var refused = requests.Refuse(attempt.Method)
            ?? (byQuestions ? Required("answers", answers) : Required("token", token));
        if (refused is not null)
            return refused;

        var verdict = byQuestions && answers is not null ? await CheckAnswersAsync(address, answers) : null;
        if (verdict is { Failed: true })
            return verdict.Failure;

        return await store.WriteAsync<VerifiedRecovery>(Actor.Anonymous(client), async transaction =>
        {
            var (account, target) = await transaction.LockTargetOfAsync(BuiltInCollections.Users, address);
            if (await Lockouts.RefuseAsync(transaction, target) is { } locked)
                return locked;

            var ticket = account is null
                ? null
                : await transaction.LatestTicketAsync(RecoveryRequests.Pending, account);
            if (
                ticket?.Payload != attempt
                || !(verdict?.Value?.IsRight ?? masterKey.MatchesCode(ticket.CodeHash, ticket.Account, token ?? ""))
            )
            {
                ticket?.CountWrongGuess();
                return await lockouts.CountAsync(transaction, target, FactorFailures.InvalidCode);
            }
            return await PassAsync(transaction, ticket);
        });
    }

    public async Task<Result<Done>> CompleteAsync(string token, string password, Client client)
    {
        var hash = await store.ReadAsync(db =>
            db.Tickets.Matching(Verified, token)
                .Select(ticket => new { ticket.Account!.PasswordHash })
                .SingleOrDefaultAsync()
        );
        if (hash is null)
            return TokenFailures.InvalidToken;
        var verdict = await passwords.VerifyAsync(hash.PasswordHash, password);
        if (verdict.Failed)
            return verdict.Failure;

        // Changing the password drops the ticket, so the hash that was checked is still the account's.
        return await store.WriteAsync<Done>(Actor.Anonymous(client), async transaction =>
        {
            if (
                await transaction.OpenTicketAsync(Verified, token, BuiltInCollections.Users)
                is not { Value: { Account: var account } ticket }
            )
            {
                return TokenFailures.InvalidToken;
            }
            var refused = requests.Refuse(ticket.Payload.Method)
                ?? await Lockouts.RefuseAsync(transaction, LockoutTarget.Of(account));
            if (refused is not null)
                return refused;
            if (!verdict.Value.IsRight)
            {
                ticket.CountWrongGuess();
                return await lockouts.CountAsync(
                    transaction,
                    LockoutTarget.Of(account),
                    PasswordFailures.WrongPassword
                );
            }

            transaction.Actor = transaction.Actor.As(account);
            await transaction.EndAllAccessAsync(account);
            await factors.RemoveAllAsync(
                transaction,
                account,
                "Account recovery removed your second factors, and every device was signed out."
            );
            transaction.Audit(RecoveryAuditActions.RecoveryCompleted, account, new { ticket.Payload.Method });
            return Done.Value;
        });
    }

    private static Failure? Required(string field, object? value) =>
        value is null ? Failures.Invalid(field, "is required") : null;

    private static async Task<Result<VerifiedRecovery>> PassAsync(
        Transaction transaction,
        OpenTicket<RecoveryAttempt> ticket
    )
    {
        // Otherwise the mailbox alone would be both things: first the password, then this.
        var account = ticket.Account;
        if (ticket.Payload.Method is RecoveryMethod.Email && account.PasswordCameByMail)
            return RecoveryFailures.RecoveryRefused;

        ticket.Spend();
        var organizations = await transaction
            .Db.Memberships.Where(row => row.AccountId == account.Id)
            .Select(row => (long?)row.OrganizationId)
            .Order()
            .ToListAsync();
        return new VerifiedRecovery(
            account.Id,
            organizations.Contains(ticket.Payload.OrganizationId)
                ? ticket.Payload.OrganizationId
                : organizations.FirstOrDefault(),
            new(
                transaction.IssueTicket(Verified, account, ticket.Payload),
                transaction.Now + Verified.Lifetime,
                Verified.Lifetime
            )
        );
    }

    private async Task<Result<PasswordVerdict>> CheckAnswersAsync(
        EmailAddress address,
        IReadOnlyDictionary<string, string> answers
    )
    {
        var hash = await store.ReadAsync(db =>
            db.SecurityQuestions.Where(row =>
                    row.Account.Collection == BuiltInCollections.Users
                    && row.Account.NormalizedEmail == address.Normalized
                )
                .Select(row => row.AnswersHash)
                .SingleOrDefaultAsync()
        );
        return await passwords.VerifyAsync(hash, SecurityQuestionList.Combine(answers), exactly: true);
    }
}
