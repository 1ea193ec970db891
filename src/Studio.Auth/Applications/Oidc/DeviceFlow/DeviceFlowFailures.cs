namespace Studio.Auth.Applications.Oidc.DeviceFlow;

public static class DeviceFlowFailures
{
    public static readonly Failure InvalidUserCode = new(
        FailureKind.BadRequest,
        "invalid_user_code",
        "This code is wrong, used or expired. Check it, or get a new one on your device."
    );
}
