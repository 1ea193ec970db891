using System.Text.Json;

namespace Studio.Auth.Credentials.Providers;

/// <summary>Who a provider says is there.</summary>
/// <param name="Realm">See <see cref="ProviderLink.Realm"/>.</param>
public sealed record ProviderIdentity(string Provider, string Realm, string Subject)
{
    /// <summary>A valid address, or null.</summary>
    public string? Email { get; init; }

    /// <summary>The provider gives its word that the user reads that address.</summary>
    public bool EmailVerified { get; init; }
    public string? Name { get; init; }
    public string? AvatarUrl { get; init; }

    /// <summary>The user's groups that organizations' rules name. Null when the provider was not asked.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    internal EmailAddress? Address => Email is null ? null : EmailAddress.Parse(Email).Value;

    internal bool Is(ProviderLink link) => (link.Provider, link.Realm, link.Subject) == (Provider, Realm, Subject);

    internal bool ProvesMailboxOf(Account account) => EmailVerified && Address?.Normalized == account.NormalizedEmail;
}

/// <summary>What redeeming a code at a provider gave. Only the core can make one, and it is never stored.</summary>
public sealed class ProviderProof
{
    internal ProviderProof(ProviderIdentity identity, JsonElement claims, string accessToken)
    {
        Identity = identity;
        Claims = claims;
        AccessToken = accessToken;
    }

    public ProviderIdentity Identity { get; }

    /// <summary>The validated ID token's claims, or the profile where there is no ID token.</summary>
    internal JsonElement Claims { get; }

    /// <summary>For further questions to the provider about this user.</summary>
    internal string AccessToken { get; }

    /// <summary>
    /// From the validated ID token only. The address says nothing: anyone can have a Google account under any address.
    /// </summary>
    internal string? GoogleDomain => Claims.TextAt("hd")?.ToLowerInvariant();
}
