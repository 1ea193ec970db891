using Studio.Auth.Platform.Secrets;
using Studio.Data;

namespace Studio.Auth.Platform.Tickets;

/// <summary>A live ticket whose account is locked for the rest of the transaction.</summary>
internal sealed class OpenTicket<TPayload>(
    Transaction transaction,
    TicketPurpose<TPayload> purpose,
    Ticket row,
    Account account
)
{
    public Account Account => account;
    public TPayload Payload { get; } = StoredJson.Read<TPayload>(row.Payload);
    public string? CodeHash => row.CodeHash;
    public string Hash => row.TokenHash;
    public DateTime CreatedAt => row.CreatedAt;
    public bool HadFreshProof => row.HadFreshProof;

    public bool Is(string token) => RandomToken.Matches(Hash, RandomToken.Hash(token.Trim()));

    /// <summary>Takes effect with the change that the ticket authorises, or not at all.</summary>
    public void Spend() => transaction.Db.Remove(row);

    public void CountWrongGuess()
    {
        if (++row.FailedAttempts >= purpose.MaxAttempts)
            Spend();
    }
}

/// <summary>Who started what a ticket finishes.</summary>
/// <param name="SessionId">Revoking this session ends the ticket.</param>
internal sealed record TicketOrigin(Guid? SessionId, bool HadFreshProof);

/// <summary>Challenges, links and codes: hashed at rest, bound to a purpose and an account, and spent once.</summary>
internal static class OneTimeTickets
{
    /// <summary>Two APIs share some paths, and this tells which of them a ticket is for.</summary>
    public const string VaultPrefix = "zk_";

    /// <returns>The token, which exists nowhere else.</returns>
    public static string IssueTicket<TPayload>(
        this Transaction transaction,
        TicketPurpose<TPayload> purpose,
        Account account,
        TPayload payload,
        string? codeHash = null,
        TicketOrigin? origin = null
    ) =>
        transaction.AddTicket(
            purpose,
            PrefixFor(account) + RandomToken.Create(),
            account.Id,
            payload,
            codeHash,
            origin
        );

    public static string AddTicket<TPayload>(
        this Transaction transaction,
        TicketPurpose<TPayload> purpose,
        string token,
        string? accountId,
        TPayload payload,
        string? codeHash,
        TicketOrigin? origin = null
    )
    {
        transaction.Db.Add(
            new Ticket
            {
                TokenHash = RandomToken.Hash(token),
                Purpose = purpose.Name,
                AccountId = accountId,
                CodeHash = codeHash,
                Payload = StoredJson.Write(payload),
                SessionId = origin?.SessionId,
                HadFreshProof = origin?.HadFreshProof ?? false,
                CreatedAt = transaction.Now,
                ExpiresAt = transaction.Now + purpose.Lifetime,
            }
        );
        return token;
    }

    /// <param name="collection">The account must be of this collection, unless it is null.</param>
    public static async Task<Result<OpenTicket<TPayload>>> OpenTicketAsync<TPayload>(
        this Transaction transaction,
        TicketPurpose<TPayload> purpose,
        string token,
        string? collection
    ) =>
        await transaction.Db.Tickets.OwnerOfAsync(purpose, token) is { } accountId
        && await transaction.LockAccountAsync(accountId) is { } account
        && account.Collection == (collection ?? account.Collection)
        // Read again under the lock: another request may have spent it while this one waited.
        && await transaction.Db.LiveTickets(transaction.Now).Matching(purpose, token).SingleOrDefaultAsync() is { } row
            ? new OpenTicket<TPayload>(transaction, purpose, row, account)
            : TicketFailures.InvalidTicket;

    /// <summary>
    /// For a ticket that is answered with a code and found through its account, which must be locked.
    /// </summary>
    public static async Task<OpenTicket<TPayload>?> LatestTicketAsync<TPayload>(
        this Transaction transaction,
        TicketPurpose<TPayload> purpose,
        Account account
    ) => (await transaction.LiveTicketsAsync(purpose, account)).FirstOrDefault();

    /// <summary>Newest first. The account must be locked.</summary>
    public static async Task<List<OpenTicket<TPayload>>> LiveTicketsAsync<TPayload>(
        this Transaction transaction,
        TicketPurpose<TPayload> purpose,
        Account account
    )
    {
        var rows = await transaction
            .Db.LiveTickets(transaction.Now)
            .Where(ticket => ticket.AccountId == account.Id && ticket.Purpose == purpose.Name)
            .OrderByDescending(ticket => ticket.CreatedAt)
            .ToListAsync();
        return rows.ConvertAll(row => new OpenTicket<TPayload>(transaction, purpose, row, account));
    }

    /// <summary>A look that locks nothing, so it may be spent by the time that it is opened.</summary>
    public static Task<Ticket?> FindTicketAsync(this Store store, TicketPurpose purpose, string token, DateTime now) =>
        store.ReadAsync(db => db.LiveTickets(now).Matching(purpose, token).SingleOrDefaultAsync());

    /// <summary>Those that have not expired, and whose session, if one started them, has not been revoked.</summary>
    public static IQueryable<Ticket> LiveTickets(this StudioDb db, DateTime now) =>
        db.Tickets.Where(ticket =>
            ticket.ExpiresAt > now
            && (ticket.SessionId == null || db.Sessions.Any(session => session.Id == ticket.SessionId))
        );

    /// <summary>Whose ticket this is. It says nothing about whether it is still good.</summary>
    public static Task<string?> OwnerOfAsync(this IQueryable<Ticket> tickets, TicketPurpose purpose, string token) =>
        tickets.Matching(purpose, token).Select(ticket => ticket.AccountId).SingleOrDefaultAsync();

    /// <summary>Drops the account's tickets of one purpose, or of every purpose but one, or all of them.</summary>
    public static async Task DropTicketsAsync(
        this Transaction transaction,
        Account account,
        TicketPurpose? only = null,
        TicketPurpose? except = null
    )
    {
        // Pruning takes no account's lock, so an expired one could vanish under this write.
        var tickets = await transaction
            .Db.Tickets.Where(ticket => ticket.AccountId == account.Id && ticket.ExpiresAt > transaction.Now)
            .ToListAsync();
        transaction.Db.RemoveRange(
            tickets.Where(ticket => ticket.Purpose == (only?.Name ?? ticket.Purpose) && ticket.Purpose != except?.Name)
        );
    }

    public static IQueryable<Ticket> Matching(this IQueryable<Ticket> tickets, TicketPurpose purpose, string token)
    {
        var hash = RandomToken.Hash(token.Trim());
        return tickets.Where(ticket => ticket.TokenHash == hash && ticket.Purpose == purpose.Name);
    }

    private static string PrefixFor(Account account) =>
        account.Collection == BuiltInCollections.VaultUsers ? VaultPrefix : "";
}
