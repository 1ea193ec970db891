using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Platform.Tickets;

/// <summary>
/// Tickets from before anyone is known, such as OAuth state. With no account to lock, the ticket itself is locked.
/// </summary>
internal static class UnownedTickets
{
    /// <param name="token">
    /// A name that the caller chose, in place of a random one. An earlier ticket of that name is replaced.
    /// </param>
    public static async Task<string> IssueUnownedTicketAsync<TPayload>(
        this Transaction transaction,
        TicketPurpose<TPayload> purpose,
        TPayload payload,
        string? token = null
    )
    {
        if (token is not null)
            await (await transaction.LockTicketAsync(purpose, token)).ExecuteDeleteAsync();
        return transaction.AddTicket(purpose, token ?? RandomToken.Create(), accountId: null, payload, codeHash: null);
    }

    /// <summary>Spends the ticket, unless the transaction is rolled back.</summary>
    /// <returns>Null if there is no live one.</returns>
    public static async Task<TPayload?> SpendUnownedTicketAsync<TPayload>(
        this Transaction transaction,
        TicketPurpose<TPayload> purpose,
        string token
    )
        where TPayload : class
    {
        if (
            await (await transaction.LockTicketAsync(purpose, token)).SingleOrDefaultAsync(ticket =>
                ticket.ExpiresAt > transaction.Now
            )
            is not { } row
        )
        {
            return null;
        }
        transaction.Db.Remove(row);
        return StoredJson.Read<TPayload>(row.Payload);
    }

    /// <returns>The ticket of that name, if there is one, live or not.</returns>
    public static async Task<IQueryable<Ticket>> LockTicketAsync(
        this Transaction transaction,
        TicketPurpose purpose,
        string token
    )
    {
        await transaction.Db.LockAsync($"ticket:{RandomToken.Hash(token.Trim())}");
        return transaction.Db.Tickets.Matching(purpose, token);
    }
}
