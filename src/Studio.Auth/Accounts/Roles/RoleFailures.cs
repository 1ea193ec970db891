namespace Studio.Auth.Accounts.Roles;

public static class RoleFailures
{
    public static readonly Failure RoleNotFound = new(FailureKind.NotFound, "role_not_found", "There is no such role.");

    public static readonly Failure RoleExists = new(
        FailureKind.Conflict,
        "role_exists",
        "A role with this name already exists."
    );

    public static readonly Failure RolePinned = new(
        FailureKind.Conflict,
        "role_pinned",
        "An environment variable requires a second factor for this role. Change the variable first."
    );
}
