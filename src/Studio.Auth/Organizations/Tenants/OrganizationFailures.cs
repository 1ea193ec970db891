namespace Studio.Auth.Organizations.Tenants;

public static class OrganizationFailures
{
    public static readonly Failure OrganizationNotFound = new(
        FailureKind.NotFound,
        "organization_not_found",
        "There is no such organization."
    );

    public static readonly Failure OrganizationRoleForbids = new(
        FailureKind.Forbidden,
        "organization_role_forbids",
        "Your role in this organization does not allow this."
    );

    public static readonly Failure EnvironmentExists = new(
        FailureKind.Conflict,
        "environment_exists",
        "This organization has an environment with that id."
    );
}
