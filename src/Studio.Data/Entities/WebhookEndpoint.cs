namespace Studio.Data.Entities;

public sealed class WebhookEndpoint
{
    public required Guid Id { get; init; }
    public required string Url { get; set; }

    /// <summary>Event types, or the part before their dot for a whole family. Empty means all.</summary>
    public required List<string> Events { get; set; }

    public required bool Enabled { get; set; }
    public required string ProtectedSecret { get; set; }
    public required DateTime CreatedAt { get; init; }
}
