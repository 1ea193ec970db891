using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Traffic;

public static class TrafficSettings
{
    public static readonly ListSetting AllowedOrigins = new(
        "cors.allowed_origins",
        "Allowed origins",
        "Sites whose scripts may call the APIs (CORS), such as https://app.example.com, or * for any. "
            + "Leave it empty to allow the App URL's origin. "
            + "While this server runs on localhost, so may any other site on localhost. "
            + "A script that sends cookies, as Vaultbase's SDK does, needs its origin named."
    )
    {
        Check = entry =>
            entry == "*" || WebUrl.ParseBase(entry) is { AbsolutePath: "/" }
                ? null
                : "is not an origin such as https://app.example.com",
    };

    public static readonly ListSetting RedirectTargets = new(
        "redirect.allowed_urls",
        "Allowed return URLs",
        "Where the hosted pages may send users after they sign in. "
            + "Any URL on the App URL's origin is already allowed. End a URL with / to allow everything under it."
    )
    {
        Check = entry => WebUrl.ParseBase(entry) is null ? "is not an http or https URL with no query" : null,
    };

    public static readonly FlagSetting RateLimit = new(
        "rate_limit.enabled",
        true,
        "Limit requests",
        "An IP address that sends too many requests gets 429 for a while. "
            + "Account lockout works even when this is off."
    );

    public static readonly RateRulesSetting RateRules = new(
        "rate_limit.rules",
        "Rate limit rules",
        "Each rule counts the requests from one IP address, and every rule that matches applies. "
            + "A path that ends in / covers everything under it."
    );

    public static readonly NumberSetting UserWrites = new(
        "rate_limit.user_writes",
        30,
        0,
        1_000_000,
        "Most changes that a user may make in 10 seconds",
        "How many requests other than GET a signed-in user may send from one IP address, on top of the rules. "
            + "0 means no limit."
    );
}
