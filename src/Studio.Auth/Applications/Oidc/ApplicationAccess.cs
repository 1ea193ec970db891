using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Oidc;

/// <summary>
/// What an application is given. It waits in the code's ticket and then stays with the session, so neither a code nor a
/// refresh token has to carry it.
/// </summary>
/// <param name="OrganizationId">Null means the one that the user used last, if the scopes ask for one at all.</param>
internal sealed record ApplicationAccess(string ClientId, IReadOnlyList<string> Scopes, long? OrganizationId)
{
    /// <summary>The APIs that its access tokens are for. Empty means the application's own audience.</summary>
    public IReadOnlyList<string> Resources { get; init; } = [];

    /// <summary>The <c>auth_time</c>, once there is a session.</summary>
    public long? AuthenticatedAt { get; init; }

    /// <summary>The <c>amr</c>, once there is a session.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>The thumbprint of the DPoP key that must come with the code or the refresh token.</summary>
    public string? KeyThumbprint { get; init; }

    /// <summary>The user allowed it in the browser of another device.</summary>
    public bool IsOnAnotherDevice { get; init; }

    public ApplicationSessionRequest ToSessionRequest() =>
        new(ClientId, Scopes)
        {
            IsOffline = Scopes.Contains(OidcScopes.OfflineAccess),
            WantsOrganization = Scopes.Contains(OidcScopes.Organization),
            OrganizationId = OrganizationId,
            IsOnAnotherDevice = IsOnAnotherDevice,
            Grant = StoredJson.Write(this),
        };
}
