using Studio.Data;

namespace Studio.Auth.SignIn.Gate;

/// <summary>Who may use an application: a user with one of its roles, who is also in one of its organizations.</summary>
internal static class AllowedUsers
{
    /// <param name="organizationId">The one that the tokens name, if any.</param>
    public static async Task<Failure?> RefuseUserAsync(
        this StudioDb db,
        Application application,
        Account account,
        long? organizationId
    )
    {
        if (application.AllowedRoles.Count > 0 && !application.AllowedRoles.Intersect(account.Roles).Any())
            return Because("It lacks the role that the application requires.");
        if (application.AllowedOrganizations.Count == 0)
            return null;
        if (organizationId is { } named && !application.AllowedOrganizations.Contains(named))
            return Because("The application is not open to this organization.");
        return await db.AllowedOrganizationOfAsync(application, account) is null
            ? Because("It is in none of the application's organizations.")
            : null;
    }

    /// <summary>Of the application's organizations, the one that the user used last.</summary>
    public static async Task<long?> AllowedOrganizationOfAsync(
        this StudioDb db,
        Application application,
        Account account
    )
    {
        var allowed = application.AllowedOrganizations;
        return allowed.Count == 0
            ? null
            : await db
                .Memberships.Where(member => member.AccountId == account.Id && allowed.Contains(member.OrganizationId))
                .OrderBy(member => member.LastUsedAt == null)
                .ThenByDescending(member => member.LastUsedAt)
                .ThenBy(member => member.OrganizationId)
                .Select(member => (long?)member.OrganizationId)
                .FirstOrDefaultAsync();
    }

    /// <summary>The sessions that <see cref="RefuseUserAsync"/> would refuse, as one query.</summary>
    public static IQueryable<Session> RefusedSessionsOf(this StudioDb db, Application application)
    {
        var (roles, organizations) = (application.AllowedRoles, application.AllowedOrganizations);
        var (needsRole, needsOrganization) = (roles.Count > 0, organizations.Count > 0);
        var members = db.Memberships.Where(member => organizations.Contains(member.OrganizationId));
        return db.SessionsUnder(application)
            .Where(session =>
                (needsRole && !session.Account.Roles.Any(role => roles.Contains(role)))
                || (needsOrganization && !members.Any(member => member.AccountId == session.AccountId))
                || (
                    needsOrganization
                    && session.OrganizationId != null
                    && !organizations.Contains(session.OrganizationId.Value)
                )
            );
    }

    private static Failure Because(string reason) =>
        GateFailures.ApplicationNotAllowed with
        {
            Message = $"This account may not use this application. {reason}",
        };
}
