namespace Studio.Auth.Applications.ForwardAuth;

public static class ForwardAuthFailures
{
    public static readonly Failure ConditionNotMet = new(
        FailureKind.Forbidden,
        "condition_not_met",
        "This account does not meet the conditions."
    );
}
