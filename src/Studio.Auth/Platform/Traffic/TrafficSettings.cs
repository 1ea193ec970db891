using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Traffic;

public static class TrafficSettings
{
    public static readonly ListSetting AllowedOrigins = new(
        "cors.allowed_origins",
        "Allowed origins",
        "Sites whose scripts may call the APIs, or * for any. Empty means the origin of the app address. "
            + "Loopback origins are allowed while this server's address is loopback."
    )
    {
        Check = entry =>
            entry == "*" || WebUrl.ParseBase(entry) is { AbsolutePath: "/" }
                ? null
                : "is not an origin such as https://app.example.com",
    };

    public static readonly ListSetting RedirectTargets = new(
        "redirect.allowed_urls",
        "Allowed return addresses",
        "Where the hosted pages may send users, besides the origin of the app address. "
            + "An entry allows its own path, and all below it if it ends in /."
    )
    {
        Check = entry => WebUrl.ParseBase(entry) is null ? "is not an http or https address with no query" : null,
    };

    public static readonly FlagSetting RateLimit = new(
        "rate_limit.enabled",
        true,
        "Rate limits",
        "Limits per client address. Account lockout applies either way."
    );

    public static readonly RateRulesSetting RateRules = new(
        "rate_limit.rules",
        "Rate limit rules",
        "A JSON list of {label, max, windowMs}. The label is *:auth (routes that take a credential or send "
            + "mail), * (every API route), a path, or a prefix that ends in /. Every rule that matches applies."
    );

    public static readonly NumberSetting UserWrites = new(
        "rate_limit.user_writes",
        30,
        0,
        1_000_000,
        "Writes by a signed-in user",
        "How many requests other than GET one user may send from one client address in 10 seconds, "
            + "whatever the rules say. 0 means no limit."
    );
}
