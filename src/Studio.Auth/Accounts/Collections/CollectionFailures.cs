namespace Studio.Auth.Accounts.Collections;

public static class CollectionFailures
{
    public static readonly Failure CollectionNotFound = new(
        FailureKind.NotFound,
        "collection_not_found",
        "There is no such collection."
    );

    public static readonly Failure NotAnAuthCollection = new(
        FailureKind.InvalidInput,
        "not_an_auth_collection",
        "This collection is not of type auth: zero-knowledge accounts cannot do this."
    );

    public static readonly Failure CollectionExists = new(
        FailureKind.BadRequest,
        "collection_exists",
        "A collection with this name already exists."
    );

    public static readonly Failure CollectionInUse = new(
        FailureKind.Conflict,
        "collection_in_use",
        "A collection that is built in or holds accounts cannot be deleted."
    );

    public static readonly Failure CollectionConflict = new(
        FailureKind.Conflict,
        "collection_conflict",
        "Someone else changed these fields after you loaded them."
    );

    public static readonly Failure ValueTaken = new(
        FailureKind.Conflict,
        "value_taken",
        "Another account has this value in a unique field."
    );

    public static readonly Failure FieldReadOnly = new(
        FailureKind.Forbidden,
        "field_read_only",
        "Only an admin can set this custom field."
    );
}
