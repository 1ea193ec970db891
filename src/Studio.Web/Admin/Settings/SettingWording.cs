using System.Globalization;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Web.Admin.Wording;

namespace Studio.Web.Admin.Settings;

/// <summary>Settings' stored values as people say them.</summary>
internal static class SettingWording
{
    /// <summary>A line for each entry of a list, or each line of a text.</summary>
    public static string[] LinesOf(this Setting setting, string text) =>
        (setting, text) switch
        {
            (_, "") => ["not set"],
            ({ IsSecret: true }, _) => ["a secret"],
            _ when setting == AppSettings.Logo && LogoFile.IsImage(text) => ["an uploaded image"],
            (FlagSetting, _) => [text == "true" ? "on" : "off"],
            (DurationSetting { TakesZero: true }, "0") => ["no limit"],
            (DurationSetting duration, _) =>
            [
                (duration.Unit * long.Parse(text, CultureInfo.InvariantCulture)).InWords(),
            ],
            (ChoiceSetting choice, _) => [choice.LabelOf(text)],
            (LinkSetting, LinkSetting.Hosted) => ["our hosted page"],
            (RateRulesSetting, _) => [.. RateRulesSetting.Parse(text).Select(InWords).DefaultIfEmpty("no rules")],
            (ListSetting list, _) => [.. text.Split(',').Select(entry => entry == list.Wildcard ? "all" : entry)],
            _ => text.ReplaceLineEndings("\n").Split('\n'),
        };

    public static string InWords(this Setting setting, string text) => string.Join(", ", setting.LinesOf(text));

    public static string RoutesOf(string ruleLabel) =>
        ruleLabel switch
        {
            RateRule.CredentialRoutes => "Sign-in and email routes",
            RateRule.EveryRoute => "Every API route",
            _ => ruleLabel,
        };

    private static string InWords(RateRule rule) =>
        $"{RoutesOf(rule.Label)}: {rule.Max} in {TimeSpan.FromMilliseconds(rule.WindowMs).InWords()}";
}
