using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>What a user has allowed a third party's application to have.</summary>
[PrimaryKey(nameof(AccountId), nameof(ApplicationId))]
public sealed class Consent
{
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required string ApplicationId { get; init; }
    public Application Application { get; init; } = null!;
    public List<string> Scopes { get; set; } = [];

    /// <summary>The APIs at which it may use them. Null means the application's own audience.</summary>
    public List<string>? Resources { get; set; }

    public DateTime GrantedAt { get; set; }
}
