namespace Studio.Auth.Accounts.Profiles;

/// <summary>
/// An account as it leaves the core: everything but its secrets. The three JSON objects are kept as text.
/// </summary>
public sealed record AccountView(
    string Id,
    string Collection,
    string Email,
    string? Name,
    bool Verified,
    bool IsGuest,
    bool Disabled,
    bool HasPassword,
    IReadOnlyList<string> Roles,
    AdminRole? AdminRole,
    string Metadata,
    string AppMetadata,
    string Fields,
    DateTime CreatedAt,
    DateTime UpdatedAt,
    DateTime? LastSignInAt
)
{
    /// <summary>False for a guest, and where a provider gave no email address. Both have a placeholder.</summary>
    public bool HasMailbox => !Email.EndsWith(".invalid", StringComparison.Ordinal);

    internal DateTime? FactorRequiredSince { get; init; }

    internal static AccountView Of(Account account) =>
        new(
            account.Id,
            account.Collection,
            account.Email,
            account.Name,
            account.Verified,
            account.IsGuest,
            account.Disabled,
            account.PasswordHash is not null,
            [.. account.Roles],
            account.AdminRole,
            account.Metadata,
            account.AppMetadata,
            account.Fields,
            account.CreatedAt,
            account.UpdatedAt,
            account.LastSignInAt
        )
        {
            FactorRequiredSince = account.FactorRequiredSince,
        };
}
