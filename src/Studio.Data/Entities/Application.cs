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
