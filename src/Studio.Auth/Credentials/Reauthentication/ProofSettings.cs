using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Reauthentication;

public static class ProofSettings
{
    public static readonly FlagSetting RequireFreshProof = new(
        "security.require_fresh_proof",
        false,
        "Require fresh proof on the APIs",
        "Adding a second factor or an API key, unlinking a provider, deleting one's account, "
            + "changing who is an admin, and turning this off "
            + "take a sign-in of the last 15 minutes, the password or a code. "
            + "When off, such a factor or key is put on probation."
    );

    public static readonly FlagSetting ToEndSessions = new(
        "security.require_fresh_proof_to_end_sessions",
        false,
        "Require fresh proof to end other sessions",
        "Ending another session, or all of them, takes a sign-in of the last 15 minutes or a step-up token. "
            + "Signing out never does."
    );
}
