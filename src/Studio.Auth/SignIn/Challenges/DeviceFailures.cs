namespace Studio.Auth.SignIn.Challenges;

public static class DeviceFailures
{
    public static readonly Failure DeviceNotFound = new(
        FailureKind.NotFound,
        "device_not_found",
        "There is no such trusted device."
    );
}
