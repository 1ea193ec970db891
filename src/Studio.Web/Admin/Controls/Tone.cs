namespace Studio.Web.Admin.Controls;

public enum Tone
{
    Neutral,
    Success,
    Warning,
    Danger,
}
