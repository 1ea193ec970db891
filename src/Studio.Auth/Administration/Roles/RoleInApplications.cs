using Studio.Auth.Applications.Clients;
using Studio.Data;

namespace Studio.Auth.Administration.Roles;

/// <summary>
/// Applications that are open to a role follow its new name. They keep the name of a deleted one, which nobody then has:
/// an empty list would open them to everyone.
/// </summary>
internal static class RoleInApplications
{
    public static IQueryable<Application> ApplicationsOpenTo(this StudioDb db, string role) =>
        db.Applications.Where(application => application.AllowedRoles.Contains(role));

    /// <param name="isDone">Until then, some members have the old name and some the new.</param>
    public static async Task RenameInApplicationsAsync(
        this Transaction transaction,
        string name,
        string newName,
        bool isDone
    )
    {
        foreach (var application in await transaction.Db.ApplicationsOpenTo(name).ToListAsync())
        {
            var before = ApplicationView.WithoutOverlap(application);
            application.AllowedRoles = isDone
                ? RoleMembers.Replace(application.AllowedRoles, name, newName)
                : [.. application.AllowedRoles.Union([newName])];
            transaction.AuditChanges(application, before);
        }
    }
}
