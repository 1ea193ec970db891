namespace Studio.Auth.Platform.Tickets;

/// <summary>What a ticket is for. A ticket opens nothing but its own purpose.</summary>
internal record TicketPurpose(string Name, TimeSpan Lifetime)
{
    /// <summary>The ticket is gone after this many wrong codes.</summary>
    public int MaxAttempts { get; init; } = 5;

    public TicketPurpose<TPayload> Holding<TPayload>() => new(Name, Lifetime) { MaxAttempts = MaxAttempts };
}

/// <typeparam name="TPayload">What the ticket remembers.</typeparam>
internal sealed record TicketPurpose<TPayload>(string Name, TimeSpan Lifetime) : TicketPurpose(Name, Lifetime);

internal sealed record NoPayload;
