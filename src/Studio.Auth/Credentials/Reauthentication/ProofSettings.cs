using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Reauthentication;

public static class ProofSettings
{
    public static readonly FlagSetting RequireFreshProof = new(
        "security.require_fresh_proof",
        false,
        "Require a recent sign-in for sensitive API calls",
        "Adding a second factor or an API key, unlinking a provider, deleting one's account, changing who is "
            + "an admin and turning this off then need a sign-in from the last 15 minutes, the password or a code. "
            + "When off, a second factor or key added without one is on probation (it has limited rights) for 7 days."
    );

    public static readonly FlagSetting ToEndSessions = new(
        "security.require_fresh_proof_to_end_sessions",
        false,
        "Require a recent sign-in to end other sessions",
        "Users must have signed in or confirmed who they are in the last 15 minutes to sign out their other "
            + "devices. They can always sign out of the one in use."
    );
}
