using System.Text.Json.Nodes;
using Studio.Auth.Credentials.Passwords.Foreign;
using Studio.Auth.Operations.Export;

namespace Studio.Auth.Operations.Import;

/// <summary>A user as a source describes them, not yet checked. Null means that the file does not say.</summary>
internal sealed record ImportedUser(string? Id, string? Email)
{
    public bool? Verified { get; init; }
    public bool? Disabled { get; init; }
    public bool IsGuest { get; init; }
    public string? Name { get; init; }

    /// <summary>In a form that <see cref="ForeignHash"/> reads.</summary>
    public string? PasswordHash { get; init; }

    /// <summary>In base32.</summary>
    public string? TotpSecret { get; init; }

    /// <summary>The source says so, whether or not it gives the factor.</summary>
    public bool HadSecondFactor { get; init; }

    public IReadOnlyList<PortableFactor> OtherFactors { get; init; } = [];
    public IReadOnlyList<PortableLink> Links { get; init; } = [];
    public IReadOnlyList<string> Roles { get; init; } = [];
    public JsonObject? Metadata { get; init; }
    public JsonObject? AppMetadata { get; init; }

    /// <summary>Custom fields that the source gives as one object.</summary>
    public JsonObject? Fields { get; init; }

    public DateTime? CreatedAt { get; init; }
    public DateTime? LastSignInAt { get; init; }

    /// <summary>Something that was left behind.</summary>
    public string? Note { get; init; }
}
