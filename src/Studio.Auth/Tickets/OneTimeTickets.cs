using Studio.Auth.Secrets;

namespace Studio.Auth.Tickets;

/// <summary>A live ticket whose account is locked for the rest of the transaction.</summary>
internal sealed class OpenTicket<TPayload>(Transaction transaction, TicketPurpose<TPayload> purpose, Ticket row, Account account)
{
    public Account Account => account;
    public TPayload Payload { get; } = StoredJson.Read<TPayload>(row.Payload);
    public string? CodeHash => row.CodeHash;

    /// <summary>Takes effect with the change that the ticket authorises, or not at all.</summary>
    public void Spend() => transaction.Db.Remove(row);

    public void CountWrongGuess()
    {
        if (++row.FailedAttempts >= purpose.MaxAttempts)
            Spend();
    }
}

/// <summary>Challenges, links and codes: hashed at rest, bound to a purpose and an account, and spent once.</summary>
internal static class OneTimeTickets
{
    /// <returns>The token, which exists nowhere else.</returns>
    public static string IssueTicket<TPayload>(
        this Transaction transaction, TicketPurpose<TPayload> purpose, Account account, TPayload payload, string? codeHash = null)
    {
        var token = RandomToken.Create();
        transaction.Db.Add(new Ticket
        {
            TokenHash = RandomToken.Hash(token),
            Purpose = purpose.Name,
            AccountId = account.Id,
            CodeHash = codeHash,
            Payload = StoredJson.Write(payload),
            CreatedAt = transaction.Now,
            ExpiresAt = transaction.Now + purpose.Lifetime,
        });
        return token;
    }

    public static async Task<Result<OpenTicket<TPayload>>> OpenTicketAsync<TPayload>(
        this Transaction transaction, TicketPurpose<TPayload> purpose, string token)
    {
        var hash = RandomToken.Hash(token.Trim());
        var live = transaction.Db.Tickets.Where(ticket => ticket.TokenHash == hash && ticket.Purpose == purpose.Name && ticket.ExpiresAt > transaction.Now);

        // Read again under the lock: another request may have spent it while this one waited.
        return await live.Select(ticket => ticket.AccountId).SingleOrDefaultAsync() is { } accountId
            && await transaction.LockAccountAsync(accountId) is { } account
            && await live.SingleOrDefaultAsync() is { } row
                ? new OpenTicket<TPayload>(transaction, purpose, row, account)
                : purpose.Refusal;
    }

    /// <summary>Drops the account's tickets, which were issued on the strength of credentials or an address that it no longer has.</summary>
    public static async Task DropTicketsAsync(this Transaction transaction, Account account) =>
        transaction.Db.RemoveRange(await transaction.Db.Tickets.Where(ticket => ticket.AccountId == account.Id).ToListAsync());
}
