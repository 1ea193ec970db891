using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Sms;

public static class SmsSettings
{
    public static readonly ChoiceSetting Provider = new(
        "sms.provider",
        [("none", "None"), ("twilio", "Twilio"), ("webhook", "Your own webhook")],
        "SMS provider",
        "Without one, a server on localhost keeps each SMS in the Studio's inbox. A public server refuses "
            + "whatever needs an SMS."
    );

    public static readonly TextSetting TwilioUrl = new(
        "sms.twilio.api_url",
        "https://api.twilio.com",
        "Twilio API URL",
        "Change it only for a Twilio region or a compatible service."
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
        "A phone number, a sender name, or a messaging service SID that starts with MG."
    );

    public static readonly TextSetting WebhookUrl = new(
        "sms.webhook.url",
        "",
        "SMS webhook URL",
        "Each SMS is posted here as JSON, with the fields to and body. It must answer with a 2xx status."
    )
    {
        Check = SecureAddressProblem,
    };

    public static readonly TextSetting WebhookSecret = new(
        "sms.webhook.secret",
        "",
        "SMS webhook secret",
        "Signs each request, in the Standard Webhooks format. "
            + "Use a whsec_ secret, or any text of 24 characters or more."
    )
    {
        IsSecret = true,
        Check = text => text.Length < 24 ? "must be at least 24 characters" : null,
    };

    public static readonly ListSetting CallingCodes = new(
        "sms.allowed_calling_codes",
        "Allowed calling codes",
        "The countries that you serve, such as 1 or 44. "
            + "If it is empty, an SMS can go to any country, and fraudsters can run up your bill."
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
        "Messages to one number in an hour",
        "Further ones are refused, whoever asks for them."
    );

    public static readonly NumberSetting PerAccount = new(
        "sms.max_per_account_per_day",
        10,
        1,
        1000,
        "Messages for one user in a day",
        "Further ones are refused, whichever number they are for."
    );

    /// <summary>False for the settings of a provider other than the given one.</summary>
    public static bool AppliesTo(Setting setting, string provider) =>
        setting.Key.Split('.') is not [_, var owner, _] || owner == provider;

    private static string? SecureAddressProblem(string text) =>
        WebUrl.Parse(text) is { Scheme: "https" } or { IsLoopback: true }
            ? null
            : "must be an https URL, or http on localhost";
}
