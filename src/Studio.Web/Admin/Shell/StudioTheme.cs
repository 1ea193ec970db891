using MudBlazor;

namespace Studio.Web.Admin.Shell;

/// <summary>
/// Every colour of the Studio, in both themes. A plain colour is for text, its "darken" fills a button, and its
/// "lighten" lies behind a badge or a notice.
/// </summary>
internal static class StudioTheme
{
    private static readonly string[] Fonts =
    [
        "system-ui",
        "-apple-system",
        "Segoe UI",
        "Roboto",
        "Noto Sans",
        "Liberation Sans",
        "sans-serif",
    ];

    public static readonly MudTheme Theme = new()
    {
        PaletteLight = new PaletteLight
        {
            Background = "#fbfbfc",
            BackgroundGray = "#f4f4f6",
            Surface = "#ffffff",
            DrawerBackground = "#f4f4f6",
            DrawerText = "#18181d",
            DrawerIcon = "#5d5f6b",
            AppbarBackground = "#f4f4f6",
            AppbarText = "#18181d",
            TextPrimary = "#18181d",
            TextSecondary = "#5d5f6b",
            ActionDefault = "#5d5f6b",
            LinesDefault = "#e5e5ea",
            LinesInputs = "#cfd0d8",
            Divider = "#e5e5ea",
            TableLines = "#e5e5ea",
            TableHover = "#fbfbfc",
            Skeleton = "#e7e7ec",
            OverlayDark = "#18181d40",
            Primary = "#4f46e5",
            PrimaryDarken = "#4f46e5",
            PrimaryLighten = "#eeeefe",
            PrimaryContrastText = "#ffffff",
            Success = "#126b3c",
            SuccessLighten = "#e5f6ec",
            Warning = "#854d08",
            WarningLighten = "#fdf3dc",
            Error = "#b4232b",
            ErrorDarken = "#c62f37",
            ErrorLighten = "#fdecec",
        },
        PaletteDark = new PaletteDark
        {
            Background = "#0f1013",
            BackgroundGray = "#1e2025",
            Surface = "#16171b",
            DrawerBackground = "#0a0b0d",
            DrawerText = "#ececf1",
            DrawerIcon = "#9fa2af",
            AppbarBackground = "#0a0b0d",
            AppbarText = "#ececf1",
            TextPrimary = "#ececf1",
            TextSecondary = "#9fa2af",
            ActionDefault = "#9fa2af",
            LinesDefault = "#26282f",
            LinesInputs = "#3a3d47",
            Divider = "#26282f",
            TableLines = "#26282f",
            TableHover = "#0f1013",
            Skeleton = "#23252b",
            OverlayDark = "#00000099",
            Primary = "#a5a8ff",
            PrimaryDarken = "#5b54ea",
            PrimaryLighten = "#23234a",
            PrimaryContrastText = "#0f1013",
            Success = "#6fdc9f",
            SuccessLighten = "#12291d",
            Warning = "#f3c16b",
            WarningLighten = "#30240f",
            Error = "#ff9a9d",
            ErrorDarken = "#c62f37",
            ErrorLighten = "#35171a",
        },
        LayoutProperties = new() { DefaultBorderRadius = "7px" },
        Typography = new()
        {
            Default = Text<DefaultTypography>("14px"),
            Body1 = Text<Body1Typography>("14px"),
            Body2 = Text<Body2Typography>("14px"),
            Subtitle1 = Text<Subtitle1Typography>("14px"),
            Subtitle2 = Text<Subtitle2Typography>("13px", weight: "550"),
            Caption = Text<CaptionTypography>("12px"),
            Button = Text<ButtonTypography>("14px", weight: "550"),
            H6 = Text<H6Typography>("16px", weight: "620"),
        },
    };

    private static T Text<T>(string size, string weight = "400")
        where T : BaseTypography, new() =>
        new()
        {
            FontFamily = Fonts,
            FontSize = size,
            FontWeight = weight,
            LineHeight = "1.5",
            LetterSpacing = "0",
            TextTransform = "none",
        };
}
