using System.Text.Json.Nodes;

namespace Studio.Auth.Operations.Export;

internal sealed record PortableLink(string Provider, string Subject)
{
    /// <summary>Null in another product's export, which does not say.</summary>
    public string? Realm { get; init; }

    public string? Email { get; init; }
}

/// <summary>One row of an export. Its names are the file format.</summary>
internal sealed record ExportedUser(
    string Id,
    string Email,
    bool Verified,
    string? Name,
    IReadOnlyList<string> Roles,
    bool Disabled,
    bool Anonymous,
    bool MfaEnabled,
    DateTime CreatedAt,
    DateTime? LastSignInAt,
    IReadOnlyList<PortableLink> Providers,
    JsonObject Data,
    JsonObject Metadata,
    JsonObject AppMetadata
)
{
    public static readonly string[] Columns =
    [
        "id",
        "email",
        "verified",
        "name",
        "roles",
        "disabled",
        "anonymous",
        "mfa_enabled",
        "created_at",
        "last_sign_in_at",
        "providers",
        "data",
        "metadata",
        "app_metadata",
    ];

    public static readonly string[] SecretColumns = ["password_hash", "totp_secret", "second_factors"];

    public string? PasswordHash { get; init; }
    public string? TotpSecret { get; init; }
    public IReadOnlyList<PortableFactor>? SecondFactors { get; init; }
}
