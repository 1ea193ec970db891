namespace Studio.Auth.Administration.SettingsEditing;

public static class SettingsFailures
{
    public static readonly Failure RevisionNotFound = new(
        FailureKind.NotFound,
        "revision_not_found",
        "There is no such change in the settings history."
    );

    public static readonly Failure RevisionFromEnvironment = new(
        FailureKind.Conflict,
        "revision_from_environment",
        "That change came from environment variables. Undo it there."
    );

    public static readonly Failure SettingsConflict = new(
        FailureKind.Conflict,
        "settings_conflict",
        "Someone else changed one of these settings after you loaded them."
    );
}
