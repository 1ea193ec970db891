namespace Studio.Auth.Applications.ForwardAuth;

public static class ForwardAuthFailures
{
    public static readonly Failure ConditionNotMet = new(
        FailureKind.Forbidden,
        "condition_not_met",
        "This account does not meet the conditions."
    );

    public static readonly Failure CookieOutOfReach = new(
        FailureKind.Forbidden,
        "cookie_out_of_reach",
        "You are signed in, but your browser does not tell that site so. "
            + "An admin must put it under the setting forward_auth.cookie_domain, and serve it over https."
    );
}
