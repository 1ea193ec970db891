using Studio.Data;

namespace Studio.Auth.SignIn.Gate;

/// <summary>
/// A client that registered itself has no rights of its own. For each sign-in it borrows those of the one application
/// whose audience it names, if an admin has opened that application to such clients.
/// </summary>
internal static class BorrowedRights
{
    /// <summary>No two of them have one audience.</summary>
    public static IQueryable<Application> OpenApplications(this StudioDb db) =>
        db
            .Applications.AsNoTracking()
            .Where(api => api.IsOpenToRegisteredClients)
            .OrderBy(api => api.CreatedAt)
            .ThenBy(api => api.Id);

    /// <summary>The application, with the rules that hold for this grant. Null if it is gone, or its resource is closed.</summary>
    /// <param name="grant">As in <see cref="Session.Grant"/>.</param>
    public static async Task<Application?> ApplicationOfGrantAsync(this StudioDb db, string? clientId, string? grant)
    {
        var client = await db.Applications.FindAsync(clientId);
        if (client?.SelfRegistration is null)
            return client;
        if (grant is null || StoredJson.Read<Granted>(grant) is not { Resources: [var resource] })
            return null;

        var api = await db.OpenApplications().FirstOrDefaultAsync(open => (open.Audience ?? open.Id) == resource);
        return api is null ? null : client.Borrowing(api);
    }

    /// <summary>The sessions that follow this application's rules: its own, and those of the clients that borrow them.</summary>
    public static IQueryable<Session> SessionsUnder(this StudioDb db, Application api)
    {
        if (!api.IsOpenToRegisteredClients)
            return db.Sessions.Where(session => session.ApplicationId == api.Id);

        // No scope or resource has a quote in it, so this text can be only that member of a grant.
        var member = StoredJson.Write(new Granted([api.Audience ?? api.Id])).Trim('{', '}');
        var borrowers = db.Applications.Where(client => client.SelfRegistration != null).Select(client => client.Id);
        return db.Sessions.Where(session =>
            session.ApplicationId == api.Id
            || (borrowers.Contains(session.ApplicationId) && session.Grant!.Contains(member))
        );
    }

    // Extra claims are not lent: the client could read them, and the user is not asked about them.
    public static Application Borrowing(this Application client, Application api) =>
        new()
        {
            Id = client.Id,
            Type = client.Type,
            Name = client.Name,
            RedirectUris = client.RedirectUris,
            GrantTypes = client.GrantTypes,
            IsThirdParty = true,
            SelfRegistration = client.SelfRegistration,
            LastUsedAt = client.LastUsedAt,
            CreatedAt = client.CreatedAt,

            Collection = api.Collection,
            Audience = api.Audience ?? api.Id,
            Scopes = api.Scopes,
            StandardScopes = api.StandardScopes,
            AllowedRoles = api.AllowedRoles,
            AllowedOrganizations = api.AllowedOrganizations,
            AccessLifetimeSeconds = api.AccessLifetimeSeconds,
            RefreshLifetimeSeconds = api.RefreshLifetimeSeconds,
            RequiresPushedRequests = api.RequiresPushedRequests,
            RequiresDpop = api.RequiresDpop,
        };

    private sealed record Granted(IReadOnlyList<string>? Resources);
}
