using Studio.Auth.Administration.SettingsEditing;

namespace Studio.Auth.Platform.Settings;

internal static class RevisionRows
{
    public static Dictionary<string, StoredChange> ReadChanges(this SettingRevision revision) =>
        StoredJson.Read<Dictionary<string, StoredChange>>(revision.Changes);

    public static void AddRevision(
        this Transaction transaction,
        SettingsOrigin origin,
        Dictionary<string, StoredChange> changes
    ) =>
        transaction.Db.Add(
            new SettingRevision
            {
                At = transaction.Now,
                Source = origin.Source,
                UndoesId = origin.UndoesId,
                ActorId = transaction.Actor.Id,
                ActorEmail = transaction.Actor.Email,
                Changes = StoredJson.Write(changes),
            }
        );
}
