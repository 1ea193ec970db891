namespace Studio.Auth.Operations.Import;

/// <summary>A row that is valid by itself, as the entities that it would add.</summary>
internal sealed class Candidate(Account account)
{
    public Account Account => account;

    /// <summary>The id is the file's own, so it tells whether an account with this address is the same user.</summary>
    public bool KeepsId { get; init; }

    public string? PasswordScheme { get; set; }
    public List<ProviderLink> Links { get; } = [];
    public List<SecondFactor> Factors { get; } = [];
    public List<RecoveryCode> RecoveryCodes { get; } = [];
    public List<UniqueFieldValue> UniqueValues { get; } = [];
    public List<string> Notes { get; } = [];

    public UserPreview Preview =>
        new(
            account.Email,
            account.Name,
            account.Verified,
            PasswordScheme,
            [.. Links.Select(link => link.Provider)],
            Factors.Count > 0
        );

    /// <summary>Everything that only one account can have, and what to call it.</summary>
    public IEnumerable<(string Key, string Name)> Claims()
    {
        yield return (ClaimKeys.Address(account.NormalizedEmail), $"email address {account.Email}");
        if (KeepsId)
            yield return (ClaimKeys.Id(account.Id), $"id {account.Id}");
        foreach (var link in Links)
            yield return (ClaimKeys.Of(link), $"{link.Provider} identity");
        foreach (var value in UniqueValues)
            yield return (ClaimKeys.Of(value), $"value of {value.Field}");
        foreach (var hash in Factors.Select(factor => factor.CredentialHash).OfType<string>())
            yield return (ClaimKeys.Passkey(hash), "passkey");
    }
}

internal static class ClaimKeys
{
    public static string Address(string normalized) => $"a:{normalized}";

    public static string Id(string id) => $"i:{id}";

    public static string Passkey(string credentialHash) => $"p:{credentialHash}";

    public static string Of(ProviderLink link) => $"l:{link.Provider} {link.Realm} {link.Subject}";

    public static string Of(UniqueFieldValue value) => $"v:{value.Field}:{value.ValueHash}";
}
