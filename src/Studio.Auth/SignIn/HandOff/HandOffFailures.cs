namespace Studio.Auth.SignIn.HandOff;

public static class HandOffFailures
{
    public static readonly Failure StepUpCannotContinue = new(
        FailureKind.Forbidden,
        "step_up_token",
        "A step-up token cannot open a session. Use the ordinary access token."
    );
}
