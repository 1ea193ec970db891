namespace Studio.Auth.SignIn.SignUp;

public static class SignUpFailures
{
    public static readonly Failure RegistrationClosed = new(
        FailureKind.MethodOff,
        "registration_closed",
        "Sign-up is closed."
    );

    public static readonly Failure InviteRequired = new(
        FailureKind.MethodOff,
        "invite_required",
        "Sign-up is by invitation only."
    )
    {
        Fields = [new("invite_token", "is required")],
    };

    public static readonly Failure InviteNotRedeemable = new(
        FailureKind.BadRequest,
        "invite_not_redeemable",
        "The invitation is unknown, used, revoked or expired."
    );

    public static readonly Failure NotAGuest = new(
        FailureKind.Forbidden,
        "not_a_guest",
        "Only a guest can be promoted."
    );
}
