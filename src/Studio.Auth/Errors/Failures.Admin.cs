using static Studio.Auth.Errors.FailureKind;

namespace Studio.Auth.Errors;

public static partial class Failures
{
    public static readonly Failure SetupDone = new(BadRequest, "setup_done", "Set-up is already done.");
    public static readonly Failure SetupKeyRequired = new(Forbidden, "setup_key_required", "Set-up needs the key from the link that the server printed when it started.");
    public static readonly Failure RoleForbids = new(Forbidden, "role_forbids", "Your admin role does not allow this.");
    public static readonly Failure LastOwner = new(Conflict, "last_owner", "The last owner cannot be removed, disabled or demoted.");
    public static readonly Failure SettingsConflict = new(Conflict, "settings_conflict", "Someone else changed one of these settings after you loaded them.");
}
