using Studio.Auth.Applications.Clients;

namespace Studio.Web.Admin.Applications;

internal static class ApplicationWording
{
    public static readonly OrderedDictionary<string, string> Grants = new()
    {
        ["authorization_code"] = "Sign users in",
        ["refresh_token"] = "Keep users signed in",
        ["client_credentials"] = "Act for itself",
    };

    public static readonly OrderedDictionary<string, string> StandardScopes = new()
    {
        ["profile"] = "Name",
        ["email"] = "Email address",
        ["roles"] = "Roles",
        ["organization"] = "Organization",
        ["openid"] = "User ID",
    };

    public static string StandardScopesHelp(IReadOnlyList<string> ticked)
    {
        if (ticked.Count == 0)
        {
            return "With none ticked it may ask for all, or on a hardened server for the user ID, name and email address. "
                + "Once you tick one, it gets only what is ticked.";
        }

        var withheld = StandardScopes
            .Where(scope => scope.Key != "openid" && !ticked.Contains(scope.Key))
            .Select(scope => scope.Value.ToLowerInvariant())
            .ToList();
        return withheld switch
        {
            [] => "It may ask for all of these.",
            [var only] => $"It gets only the user ID and what is ticked: no {only}.",
            [.. var others, var last] =>
                $"It gets only the user ID and what is ticked: no {string.Join(", ", others)} or {last}.",
        };
    }

    /// <summary>Nothing stored says which of the kinds without a secret the admin chose.</summary>
    public static string KindName(this ApplicationView application) =>
        application.Kind() is ApplicationKind.SinglePage or ApplicationKind.Native
            ? "Single-page, mobile or command line"
            : application.Kind().Name();

    public static string Name(this ApplicationKind kind) =>
        kind switch
        {
            ApplicationKind.Web => "Web app",
            ApplicationKind.SinglePage => "Single-page app",
            ApplicationKind.Native => "Mobile or command line",
            _ => "Service",
        };

    public static string Description(this ApplicationKind kind) =>
        kind switch
        {
            ApplicationKind.Web => "Runs on your server, like ASP.NET Core, Next.js or Django.",
            ApplicationKind.SinglePage => "Runs in the browser, like React, Vue or Angular.",
            ApplicationKind.Native => "Installed on the user's phone or computer.",
            _ => "Calls your APIs for itself, with no user.",
        };

    public static string ReturnUrlHelp(this ApplicationKind kind) =>
        kind is ApplicationKind.Native
            ? "Where users land after they sign in (redirect URIs), one on each line. "
                + "A command line uses http://127.0.0.1/callback, on any port. A mobile app uses one like com.example.app:/callback."
            : "Where users land after they sign in (redirect URIs). One on each line, exactly as your app sends it.";
}
