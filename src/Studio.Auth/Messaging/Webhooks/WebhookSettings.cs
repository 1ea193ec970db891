using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Webhooks;

public static class WebhookSettings
{
    public static readonly FlagSetting AllowPrivateTargets = new(
        "webhooks.allow_private_targets",
        false,
        "Allow private webhook targets",
        "Lets webhooks go to localhost and private IP addresses, and use plain http. "
            + "An admin could then make this server call anything on its network."
    );
}
