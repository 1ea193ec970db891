namespace Studio.Web.Admin.Webhooks;

internal static class EventWording
{
    /// <summary>A single type of event, which only the admin API can choose, keeps its own name.</summary>
    public static string Of(string family) =>
        family switch
        {
            "account" => "Accounts",
            "email" => "Email addresses",
            "password" => "Passwords",
            "provider" => "Providers",
            "sign_in" => "Sign-ins",
            "session" => "Sessions",
            "factor" => "Second factors",
            "recovery" => "Account recovery",
            "organization" => "Organizations",
            "member" => "Members",
            "role" => "Roles",
            _ => family,
        };
}
