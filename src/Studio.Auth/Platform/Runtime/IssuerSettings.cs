using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Runtime;

public static class IssuerSettings
{
    public static readonly FlagSetting TrailingSlash = new(
        "oidc.issuer_trailing_slash",
        true,
        "End the issuer with a slash",
        "The issuer is this server's name in every token, such as https://auth.example.com/. Turn this off for an "
            + "application that drops the slash and then finds no match. Apps and APIs that have the old spelling "
            + "refuse new tokens until you update or restart them. A URL with a path gets no slash either way."
    );
}
