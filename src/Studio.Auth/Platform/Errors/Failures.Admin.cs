using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure SetupDone = new(BadRequest, "setup_done", "Set-up is already done.");
    public static readonly Failure SetupKeyRequired = new(
        Forbidden,
        "setup_key_required",
        "Set-up needs the key from the link that the server printed when it started."
    );
    public static readonly Failure RoleForbids = new(Forbidden, "role_forbids", "Your admin role does not allow this.");
    public static readonly Failure LastOwner = new(
        Conflict,
        "last_owner",
        "The last owner cannot be removed, disabled or demoted."
    );
    public static readonly Failure CollectionConflict = new(
        Conflict,
        "collection_conflict",
        "Someone else changed these fields after you loaded them."
    );
    public static readonly Failure RevisionNotFound = new(
        NotFound,
        "revision_not_found",
        "There is no such change in the settings history."
    );
    public static readonly Failure RevisionFromEnvironment = new(
        Conflict,
        "revision_from_environment",
        "That change came from environment variables. Undo it there."
    );
    public static readonly Failure SettingsConflict = new(
        Conflict,
        "settings_conflict",
        "Someone else changed one of these settings after you loaded them."
    );
}
