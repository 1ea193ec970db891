using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Mail;

/// <summary>The path in the app that one kind of mailed link opens, or <see cref="Hosted"/>.</summary>
public sealed class LinkSetting(string key, string byDefault, string label, string help)
    : Setting<string>(key, label, help)
{
    /// <summary>In place of a path, it stands for the hosted page.</summary>
    public const string Hosted = "hosted";

    private const int MaxLength = 2000;

    public override string DefaultText => byDefault;
    public override string Accepts => $"a path in your app, or {Hosted}";

    public static bool IsPath(string text) =>
        text.StartsWith('/') && WebUrl.Parse($"https://example.com{text}") is not null;

    public override Result<string> Normalize(string text)
    {
        var value = text.Trim();
        if (value.Length == 0)
            return byDefault;
        if (value.LabelProblem(MaxLength) is { } problem)
            return Refuse(problem);
        return value is Hosted || IsPath(value) ? value : Refuse($"must be a path that starts with /, or {Hosted}");
    }

    internal override string Read(string text) => text;
}
