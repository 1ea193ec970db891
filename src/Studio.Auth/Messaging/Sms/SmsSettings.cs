using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Sms;

public static class SmsSettings
{
    public static readonly ChoiceSetting Provider = new(
        "sms.provider",
        ["none", "twilio", "webhook"],
        "SMS provider",
        "With none, SMS goes to the Studio's inbox while this server's address is loopback, "
            + "and flows that need SMS are refused otherwise."
    );

    public static readonly TextSetting TwilioUrl = new(
        "sms.twilio.api_url",
        "https://api.twilio.com",
        "Twilio address",
        "Change it for a regional edge or a compatible service."
    )
    {
        Check = SecureAddressProblem,
    };

    public static readonly TextSetting TwilioAccount = new(
        "sms.twilio.account_sid",
        "",
        "Twilio account SID",
        "It starts with AC."
    )
    {
        Check = text => text.All(char.IsAsciiLetterOrDigit) ? null : "must be letters and digits",
    };

    public static readonly TextSetting TwilioToken = new(
        "sms.twilio.auth_token",
        "",
        "Twilio auth token",
        "From the Twilio console."
    )
    {
        IsSecret = true,
        SentTo = [TwilioUrl],
    };

    public static readonly TextSetting TwilioFrom = new(
        "sms.twilio.from",
        "",
        "Twilio sender",
        "A number, a sender name, or a messaging service SID that starts with MG."
    );

    public static readonly TextSetting WebhookUrl = new(
        "sms.webhook.url",
        "",
        "SMS webhook address",
        "It is sent {to, body} as JSON, and answers 2xx."
    )
    {
        Check = SecureAddressProblem,
    };

    public static readonly TextSetting WebhookSecret = new(
        "sms.webhook.secret",
        "",
        "SMS webhook secret",
        "Signs each request as Standard Webhooks specifies: whsec_ and base64, or any text of 24 characters or more."
    )
    {
        IsSecret = true,
        Check = text => text.Length < 24 ? "must be at least 24 characters" : null,
    };

    public static readonly ListSetting CallingCodes = new(
        "sms.allowed_calling_codes",
        "Allowed calling codes",
        "Such as 1,44,47. Empty allows every country, which toll fraud relies on: list the ones that you serve."
    )
    {
        Check = entry =>
            entry.TrimStart('+') is { Length: >= 1 and <= 3 } code && code.All(char.IsAsciiDigit)
                ? null
                : "is not a calling code such as 44",
    };

    public static readonly NumberSetting PerNumber = new(
        "sms.max_per_number_per_hour",
        5,
        1,
        1000,
        "Messages to one number",
        "In an hour, whoever asks for them."
    );

    public static readonly NumberSetting PerAccount = new(
        "sms.max_per_account_per_day",
        10,
        1,
        1000,
        "Messages for one account",
        "In a day, to whichever numbers."
    );

    /// <summary>False for the settings of a provider other than the given one.</summary>
    public static bool AppliesTo(Setting setting, string provider) =>
        setting.Key.Split('.') is not [_, var owner, _] || owner == provider;

    private static string? SecureAddressProblem(string text) =>
        WebUrl.Parse(text) is { Scheme: "https" } or { IsLoopback: true }
            ? null
            : "must be an https address, or http on loopback";
}
