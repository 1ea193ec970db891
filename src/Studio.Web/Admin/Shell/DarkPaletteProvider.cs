using System.Text;
using MudBlazor;

namespace Studio.Web.Admin.Shell;

/// <summary>
/// Writes the dark palette for the browser to choose. MudBlazor would choose on the server, after the first paint.
/// </summary>
public sealed class DarkPaletteProvider : MudThemeProvider
{
    protected override void GenerateTheme(StringBuilder themeStringBuilder)
    {
        var dark = new StringBuilder();
        base.GenerateTheme(dark);
        themeStringBuilder.Append("&[data-theme=dark] {").Append(dark).Append('}');
        themeStringBuilder
            .Append("@media (prefers-color-scheme: dark) { &:not([data-theme]) {")
            .Append(dark)
            .Append("}}");
    }
}
