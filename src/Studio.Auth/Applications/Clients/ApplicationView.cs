namespace Studio.Auth.Applications.Clients;

/// <summary>An application as it leaves the core: everything but its secret.</summary>
public sealed record ApplicationView(
    string ClientId,
    string Name,
    ApplicationType Type,
    string Collection,
    IReadOnlyList<string> RedirectUris,
    IReadOnlyList<string> PostLogoutRedirectUris,
    bool ThirdParty,
    string Audience,
    IReadOnlyList<string> Scopes,
    IReadOnlyList<string> GrantTypes,
    IReadOnlyList<string> StandardScopes,
    DateTime CreatedAt
)
{
    /// <summary>Null unless the secret that was replaced still works.</summary>
    public DateTime? PreviousSecretExpiresAt { get; private init; }

    internal static ApplicationView Of(Application application, DateTime now) =>
        WithoutOverlap(application) with
        {
            PreviousSecretExpiresAt = application.OverlapEnd(now),
        };

    internal static ApplicationView WithoutOverlap(Application application) =>
        new(
            application.Id,
            application.Name,
            application.Type,
            application.Collection,
            [.. application.RedirectUris],
            [.. application.PostLogoutRedirectUris],
            application.IsThirdParty,
            application.Audience ?? application.Id,
            [.. application.Scopes],
            [.. application.GrantTypes ?? []],
            [.. application.StandardScopes ?? []],
            application.CreatedAt
        );
}

/// <param name="Secret">Exists nowhere else. Null for a public application.</param>
public sealed record ApplicationCredentials(ApplicationView Application, string? Secret)
{
    /// <summary>Keeps the secret out of logs.</summary>
    public override string ToString() => Application.ClientId;
}
