using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Tickets;
using Studio.Data;

namespace Studio.Auth.Applications.Oidc.DeviceFlow;

/// <summary>What a device has asked for, and how far it has come.</summary>
internal sealed record DeviceRequest(ApplicationAccess Access, string? Ip, string Network, string? UserAgent)
{
    public DateTime? PolledAt { get; init; }

    /// <summary>Null until a user has answered.</summary>
    public DeviceAnswer? Answer { get; init; }
}

/// <param name="SessionId">The hosted session in which the user answered.</param>
internal sealed record DeviceAnswer(bool IsApproved, string AccountId, Guid SessionId);

/// <summary>
/// The one ticket behind both codes, locked for the rest of the transaction. The user code finds it. The device code is
/// the user code with a secret after it, and only that gets tokens.
/// </summary>
internal sealed class DeviceTicket(Transaction transaction, Ticket row)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private const char Separator = '_';

    // It outlasts its codes, so that a device which comes late is told that they have expired.
    private static readonly TicketPurpose<DeviceRequest> Purpose = new("device_code", 3 * Lifetime);

    public DeviceRequest Request
    {
        get => StoredJson.Read<DeviceRequest>(row.Payload);
        set => row.Payload = StoredJson.Write(value);
    }

    public DateTime CreatedAt => row.CreatedAt;

    public bool HasExpired => row.CreatedAt + Lifetime <= transaction.Now;

    public static async Task<DeviceCodePair> IssueAsync(Transaction transaction, DeviceRequest request)
    {
        var userCode = UserCode.Create();
        while (await (await transaction.LockTicketAsync(Purpose, userCode)).AnyAsync())
            userCode = UserCode.Create();

        var deviceCode = $"{userCode}{Separator}{RandomToken.Create()}";
        transaction.AddTicket(Purpose, userCode, accountId: null, request, RandomToken.Hash(deviceCode));
        return new(userCode, deviceCode);
    }

    public static async Task<DeviceTicket?> OpenByUserCodeAsync(Transaction transaction, string userCode)
    {
        var tickets = await transaction.LockTicketAsync(Purpose, userCode);
        var row = await tickets.SingleOrDefaultAsync(ticket => ticket.ExpiresAt > transaction.Now);
        return row is null ? null : new(transaction, row);
    }

    /// <summary>Also locks the account that has answered, if one has.</summary>
    public static async Task<DeviceTicket?> OpenByDeviceCodeAsync(Transaction transaction, string deviceCode)
    {
        if (await FindAsync(transaction.Db, deviceCode, transaction.Now) is not { } request)
            return null;

        // An account is locked before a ticket, as it is when its user answers.
        if (request.Answer is { } answer)
            await transaction.LockAccountAsync(answer.AccountId);
        return await OpenByUserCodeAsync(transaction, UserCodeIn(deviceCode));
    }

    /// <summary>A look that locks nothing.</summary>
    public static async Task<DeviceRequest?> FindAsync(StudioDb db, string deviceCode, DateTime now)
    {
        var hash = RandomToken.Hash(deviceCode);
        var payload = await db.LiveTickets(now)
            .Matching(Purpose, UserCodeIn(deviceCode))
            .Where(ticket => ticket.CodeHash == hash)
            .Select(ticket => ticket.Payload)
            .SingleOrDefaultAsync();
        return payload is null ? null : StoredJson.Read<DeviceRequest>(payload);
    }

    public void Spend() => transaction.Db.Remove(row);

    private static string UserCodeIn(string deviceCode) => deviceCode.Split(Separator)[0];
}
