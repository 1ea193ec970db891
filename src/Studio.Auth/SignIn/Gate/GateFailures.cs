namespace Studio.Auth.SignIn.Gate;

public static class GateFailures
{
    public static readonly Failure ApplicationNotAllowed = new(
        FailureKind.Forbidden,
        "application_not_allowed",
        "This account may not use this application. Ask an admin for access."
    );
}
