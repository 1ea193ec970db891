namespace Studio.Data.Entities;

/// <summary>
/// A session whose application is still to be told that it has ended. A trigger writes the row, so it has no foreign
/// key: the account and the application may be gone too.
/// </summary>
public sealed class EndedSession
{
    /// <summary>The session's own.</summary>
    public required Guid Id { get; init; }
    public required string AccountId { get; init; }
    public required string ApplicationId { get; init; }
    public required string LogoutUri { get; init; }
    public required bool IsSelfRegistered { get; init; }
    public required DateTime ExpiresAt { get; init; }
}
