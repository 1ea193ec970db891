namespace Studio.Auth.Administration.Admins;

public static class AdminFailures
{
    public static readonly Failure SetupDone = new(FailureKind.BadRequest, "setup_done", "Set-up is already done.");

    public static readonly Failure SetupKeyRequired = new(
        FailureKind.Forbidden,
        "setup_key_required",
        "Set-up needs the key from the link that the server printed when it started."
    );

    public static readonly Failure LastOwner = new(
        FailureKind.Conflict,
        "last_owner",
        "The last owner cannot be removed, disabled or demoted."
    );

    public static readonly Failure OwnFactors = new(
        FailureKind.Conflict,
        "own_factors",
        "Remove your own second factor under Your account, which asks for a code."
    );
}
