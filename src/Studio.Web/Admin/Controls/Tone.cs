using MudBlazor;

namespace Studio.Web.Admin.Controls;

public enum Tone
{
    Neutral,
    Success,
    Warning,
    Danger,
}

internal static class Tones
{
    public static Color Colour(this Tone tone) =>
        tone switch
        {
            Tone.Success => Color.Success,
            Tone.Warning => Color.Warning,
            Tone.Danger => Color.Error,
            _ => Color.Default,
        };

    public static Severity AsSeverity(this Tone tone) =>
        tone switch
        {
            Tone.Success => Severity.Success,
            Tone.Warning => Severity.Warning,
            Tone.Danger => Severity.Error,
            _ => Severity.Normal,
        };
}
