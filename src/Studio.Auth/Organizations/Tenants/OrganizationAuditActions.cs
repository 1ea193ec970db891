using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Tenants;

public static class OrganizationAuditActions
{
    public static readonly AuditAction OrganizationCreated = new("organization.created", "Organization created");

    public static readonly AuditAction OrganizationRenamed = new("organization.renamed", "Organization renamed");

    public static readonly AuditAction OrganizationDeleted = new("organization.deleted", "Organization deleted");

    public static readonly AuditAction EnvironmentCreated = new(
        "organization.environment_created",
        "Environment created"
    );
}
