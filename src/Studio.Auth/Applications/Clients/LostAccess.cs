using Studio.Auth.Accounts.Roles;
using Studio.Auth.Platform.Audit;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Clients;

/// <summary>
/// Ends the sessions of users who may no longer use their application, however they lost the right. Their tokens are
/// refused already. This is what makes back-channel logout tell the application.
/// </summary>
[Service]
public sealed class LostAccess(Store store) : IPeriodicJob
{
    public TimeSpan Interval => TimeSpan.FromMinutes(1);

    public async Task RunAsync(CancellationToken stopping)
    {
        var restricted = await store.ReadAsync(db =>
            db.Applications.Where(row => row.AllowedRoles.Count > 0 || row.AllowedOrganizations.Count > 0)
                .ToListAsync(stopping)
        );
        foreach (var application in restricted)
        {
            if (await store.ReadAsync(db => db.RefusedSessionsOf(application).AnyAsync(stopping)))
                await store.WriteAsync(transaction => EndAsync(transaction, application.Id));
        }
    }

    private static async Task EndAsync(Transaction transaction, string clientId)
    {
        // A rename changes the members and the application together, and must not be seen halfway.
        await transaction.Db.NoteRolesAsync([]);
        if (await transaction.Db.Applications.FindAsync(clientId) is not { } application)
            return;

        var ended = await transaction.Db.RefusedSessionsOf(application).ExecuteDeleteAsync();
        if (ended > 0)
        {
            var details = new
            {
                ClientId = application.Id,
                application.Name,
                Sessions = ended,
            };
            transaction.Audit(ApplicationAuditActions.ApplicationAccessEnded, details: details);
        }
    }
}
