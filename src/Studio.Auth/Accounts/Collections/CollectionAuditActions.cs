using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Accounts.Collections;

public static class CollectionAuditActions
{
    public static readonly AuditAction CollectionCreated = new("collection.created", "Collection created");
    public static readonly AuditAction CollectionUpdated = new("collection.updated", "Collection changed");
    public static readonly AuditAction CollectionDeleted = new("collection.deleted", "Collection deleted");
}
