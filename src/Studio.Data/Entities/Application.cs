using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Studio.Data.Entities;

/// <summary>A client of the OpenID Connect provider.</summary>
public sealed class Application
{
    /// <summary>The <c>client_id</c>.</summary>
    public required string Id { get; init; }
    public required ApplicationType Type { get; init; }

    /// <summary>Whose accounts sign in to it.</summary>
    public required string Collection { get; init; }
    public string Name { get; set; } = "";

    /// <summary>Null for a public client.</summary>
    public string? SecretHash { get; set; }

    /// <summary>The secret that was replaced. It still works until <see cref="PreviousSecretExpiresAt"/>.</summary>
    public string? PreviousSecretHash { get; set; }

    public DateTime? PreviousSecretExpiresAt { get; set; }
    public List<string> RedirectUris { get; set; } = [];
    public List<string> PostLogoutRedirectUris { get; set; } = [];

    /// <summary>Someone else runs it, so each user is asked for consent.</summary>
    public bool IsThirdParty { get; set; }

    /// <summary>The <c>aud</c> of its access tokens. Null means its own id.</summary>
    public string? Audience { get; set; }

    /// <summary>What it may ask for besides the standard scopes.</summary>
    public List<string> Scopes { get; set; } = [];

    /// <summary>The standard scopes that it may ask for. Null leaves that to the server's settings.</summary>
    public List<string>? StandardScopes { get; set; }

    /// <summary>The grants that it may use. Null leaves that to the server's settings.</summary>
    public List<string>? GrantTypes { get; set; }

    /// <summary>What it may name in <c>resource</c> besides its own audience.</summary>
    public List<string> Resources { get; set; } = [];

    /// <summary>Clients that registered themselves may ask for tokens for its audience.</summary>
    public bool IsOpenToRegisteredClients { get; set; }

    /// <summary>A user needs one of these roles. Empty asks for none.</summary>
    public List<string> AllowedRoles { get; set; } = [];

    /// <summary>A user must be a member of one of these organizations. Empty asks for none.</summary>
    public List<long> AllowedOrganizations { get; set; } = [];

    public bool UsesDeviceFlow { get; set; }

    /// <summary>Where it is told that one of its sessions has ended.</summary>
    public string? BackchannelLogoutUri { get; set; }

    /// <summary>A JSON object: the name of each extra claim, and where in the account its value is.</summary>
    public string? Claims { get; set; }

    /// <summary>Null leaves it to the server's settings, as for <see cref="RefreshLifetimeSeconds"/>.</summary>
    public long? AccessLifetimeSeconds { get; set; }

    public long? RefreshLifetimeSeconds { get; set; }
    public string? Logo { get; set; }
    public bool RequiresPushedRequests { get; set; }
    public bool RequiresDpop { get; set; }

    /// <summary>It proves itself only with one of its keys, never with its secret.</summary>
    public bool RequiresPrivateKeyJwt { get; set; }

    /// <summary>Its public keys as a JSON Web Key Set, unless it publishes them at <see cref="JwksUri"/>.</summary>
    public string? Jwks { get; set; }

    public string? JwksUri { get; set; }

    /// <summary>Null if an admin added it.</summary>
    public SelfRegistration? SelfRegistration { get; init; }

    /// <summary>Of the token with which a client reads, changes or deletes its own registration.</summary>
    public string? RegistrationTokenHash { get; set; }

    /// <summary>When its metadata document has to be fetched again.</summary>
    public DateTime? MetadataExpiresAt { get; set; }

    /// <summary>Kept for a client that registered itself, which is removed once nobody uses it.</summary>
    public DateTime? LastUsedAt { get; set; }

    public required DateTime CreatedAt { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<Application>
    {
        public void Configure(EntityTypeBuilder<Application> builder)
        {
            builder
                .HasOne<Collection>()
                .WithMany()
                .HasForeignKey(application => application.Collection)
                .OnDelete(DeleteBehavior.Cascade);
            builder
                .HasMany<Session>()
                .WithOne()
                .HasForeignKey(session => session.ApplicationId)
                .OnDelete(DeleteBehavior.Cascade);
        }
    }
}

public enum ApplicationType
{
    /// <summary>It runs on the user's device and cannot keep a secret.</summary>
    Public,
    Confidential,
}

/// <summary>How a client came to be known without an admin.</summary>
public enum SelfRegistration
{
    /// <summary>RFC 7591.</summary>
    Dynamic,

    /// <summary>Its <c>client_id</c> is the URL of a document that describes it.</summary>
    MetadataDocument,
}
