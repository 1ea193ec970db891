namespace Studio.Auth.Accounts.Callers;

public enum Permission
{
    /// <summary>Read users, settings and logs.</summary>
    View,

    /// <summary>Create, change and delete users and end their sessions.</summary>
    ManageUsers,

    /// <summary>Change settings, collections, keys and admins.</summary>
    Configure,
}

public static class AdminRoles
{
    public static bool Grants(this AdminRole role, Permission permission) =>
        role switch
        {
            AdminRole.Owner => true,
            AdminRole.Support => permission is Permission.View or Permission.ManageUsers,
            _ => permission is Permission.View,
        };
}
