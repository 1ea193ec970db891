using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Mail;

/// <summary>The app's look, for mail and the hosted pages.</summary>
/// <param name="Color">As #rrggbb.</param>
/// <param name="LogoUrl">Empty when there is none.</param>
public sealed record Branding(string Name, string Color, string LogoUrl)
{
    /// <summary>Black or white, whichever has the better WCAG contrast on the colour.</summary>
    public string TextOnColor
    {
        get
        {
            var linear = Convert
                .FromHexString(Color[1..])
                .Select(part => part / 255.0)
                .Select(part => part <= 0.04045 ? part / 12.92 : Math.Pow((part + 0.055) / 1.055, 2.4))
                .ToList();
            return (0.2126 * linear[0]) + (0.7152 * linear[1]) + (0.0722 * linear[2]) > 0.179 ? "#000000" : "#ffffff";
        }
    }

    public static Branding From(LiveSettings settings) =>
        new(settings.Get(AppSettings.Name), settings.Get(AppSettings.Color), settings.Get(AppSettings.Logo));
}
