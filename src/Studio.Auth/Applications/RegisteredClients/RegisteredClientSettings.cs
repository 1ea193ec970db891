using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.RegisteredClients;

public static class RegisteredClientSettings
{
    public static readonly FlagSetting Enabled = new(
        "oidc.dynamic_registration",
        false,
        "Let applications register themselves",
        "MCP clients and agents can then sign users in without a client ID from you. Each user is asked first, and "
            + "they reach only applications that you open to them. Turning this off stops those that have registered."
    );

    public static readonly NumberSetting Max = new(
        "oidc.max_registered_clients",
        10_000,
        1,
        1_000_000,
        "Most self-registered applications",
        "At this number, a new one replaces the oldest that nobody has signed in to. If there is none, it is refused."
    );
}
