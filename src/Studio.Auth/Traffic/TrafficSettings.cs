using Studio.Auth.Installation;
using Studio.Auth.Settings;

namespace Studio.Auth.Traffic;

public static class TrafficSettings
{
    public static readonly ListSetting AllowedOrigins = new("cors.allowed_origins", "Allowed origins",
        "Sites whose scripts may call the APIs, or * for any. Empty means the origin of the app address. Loopback origins are allowed while this server's address is loopback.")
    {
        Check = entry => entry == "*" || WebUrl.ParseBase(entry) is { AbsolutePath: "/" } ? null : "is not an origin such as https://app.example.com",
    };

    public static readonly FlagSetting RateLimit = new("rate_limit.enabled", true, "Rate limits",
        "Limits per client address. Account lockout applies either way.");

    public static readonly RateRulesSetting RateRules = new("rate_limit.rules", "Rate limit rules",
        "A JSON list of {label, max, windowMs}. The label is *:auth (routes that take a credential or send mail), * (every API route), a path, or a prefix that ends in /. Every rule that matches applies.");

    public static readonly SettingGroup Group = new("traffic", "CORS and rate limits", [AllowedOrigins, RateLimit, RateRules]);
}
