namespace Studio.Data.Entities;

public sealed class SigningKey
{
    /// <summary>The key's JWK thumbprint, sent as <c>kid</c>.</summary>
    public required string Id { get; init; }

    public required string Algorithm { get; init; }

    /// <summary>PKCS#8 in PEM, encrypted.</summary>
    public required string ProtectedPrivateKey { get; set; }

    public required DateTime CreatedAt { get; init; }

    /// <summary>Until then it is only published.</summary>
    public required DateTime SignsFrom { get; set; }

    /// <summary>When its last token expires. Null until a newer key has taken over.</summary>
    public DateTime? RetiresAt { get; set; }
}
