using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure InviteRequired = new(
        MethodOff,
        "invite_required",
        "Registration is by invitation only."
    )
    {
        Fields = [new("invite_token", "is required")],
    };

    public static readonly Failure InviteNotRedeemable = new(
        BadRequest,
        "invite_not_redeemable",
        "The invitation is unknown, used, revoked or expired."
    );
    public static readonly Failure StepUpRequired = new(Forbidden, "step_up_required", "This needs a step-up token.");
    public static readonly Failure NotForZeroKnowledge = new(
        Forbidden,
        "zero_knowledge_account",
        "A zero-knowledge account cannot do this."
    );
    public static readonly Failure VaultNotFound = new(NotFound, "vault_not_found", "There is no such vault.");
}
