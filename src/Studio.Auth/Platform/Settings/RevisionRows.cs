namespace Studio.Auth.Platform.Settings;

/// <summary>A setting's stored value on both sides of a revision. Null is the default.</summary>
internal sealed record StoredChange(string? Before, string? After);

/// <param name="SeenRevision">
/// The revision that the admin was looking at, if later edits by others should be a conflict.
/// </param>
internal sealed record SettingsOrigin(SettingSource Source, long? SeenRevision = null, long? UndoesId = null);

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
