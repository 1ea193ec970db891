using System.Text.Json.Nodes;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Applications.Clients;

internal static class ApplicationAuditing
{
    /// <summary>Records nothing if nothing differs.</summary>
    public static void AuditChanges(this Transaction transaction, Application application, ApplicationView before)
    {
        var changes = ChangeList.Between(Describe(before), Describe(ApplicationView.WithoutOverlap(application)));
        if (!changes.IsEmpty)
        {
            transaction.Audit(
                ApplicationAuditActions.ApplicationUpdated,
                details: application.Naming(),
                changes: changes
            );
        }
    }

    public static object Naming(this Application application) => new { ClientId = application.Id, application.Name };

    private static JsonObject Describe(ApplicationView application) =>
        StoredJson.ReadObject(StoredJson.Write(application));
}
