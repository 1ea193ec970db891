namespace Studio.Auth.SignIn.Gate;

/// <summary>The session that an application wants for a user.</summary>
/// <param name="Scopes">For the audit log. What they mean to the gate is in the other properties.</param>
internal sealed record ApplicationSessionRequest(string ClientId, IReadOnlyList<string> Scopes)
{
    /// <summary>It gets a refresh token.</summary>
    public bool IsOffline { get; init; }

    /// <summary>Its tokens name an organization, so that one's policy and rules apply.</summary>
    public bool WantsOrganization { get; init; }

    /// <summary>Null means the one that the user used last.</summary>
    public long? OrganizationId { get; init; }

    /// <summary>Signing out of the browser that allowed it does not end it, as with a hand-off to an app.</summary>
    public bool IsOnAnotherDevice { get; init; }

    /// <summary>Kept with the session for the provider. The gate reads only its resources.</summary>
    public required string Grant { get; init; }
}
