namespace Studio.Auth.Tickets;

/// <summary>What a ticket is for. A ticket opens nothing but its own purpose.</summary>
/// <typeparam name="TPayload">What the ticket remembers.</typeparam>
internal sealed record TicketPurpose<TPayload>(string Name, TimeSpan Lifetime)
{
    /// <summary>Wrong codes that a ticket survives, less one.</summary>
    public int MaxAttempts { get; init; } = 5;

    /// <summary>The reply to a ticket that is unknown, spent or expired.</summary>
    public Failure Refusal { get; init; } = Failures.InvalidTicket;
}
