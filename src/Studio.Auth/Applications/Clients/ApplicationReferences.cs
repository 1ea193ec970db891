using Studio.Auth.Accounts.Roles;

namespace Studio.Auth.Applications.Clients;

/// <summary>The roles and organizations that an application names.</summary>
internal static class ApplicationReferences
{
    /// <summary>
    /// Lists a role that is new, and refuses an organization that does not exist: its id could go to the next one that
    /// a stranger makes. What was named before may stay although it has been deleted.
    /// </summary>
    public static async Task<Failure?> NoteReferencesAsync(
        this Transaction transaction,
        Application application,
        ApplicationView? before
    )
    {
        foreach (var id in application.AllowedOrganizations.Except(before?.AllowedOrganizations ?? []))
        {
            if (!await transaction.Db.Organizations.AnyAsync(organization => organization.Id == id))
                return Failures.Invalid("allowed_organizations", $"names {id}, which is no organization's ID");
        }

        await transaction.Db.NoteRolesAsync(application.AllowedRoles.Except(before?.AllowedRoles ?? []));
        return null;
    }
}
