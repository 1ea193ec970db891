namespace Studio.Web.Admin.Wording;

/// <summary>Names a device well enough for an admin to tell sessions apart.</summary>
internal static class Devices
{
    // Each browser also claims to be those after it, and so does each system.
    private static readonly (string Mark, string Name)[] Browsers =
    [
        ("Edg", "Edge"),
        ("OPR/", "Opera"),
        ("SamsungBrowser/", "Samsung Internet"),
        ("Firefox/", "Firefox"),
        ("FxiOS/", "Firefox"),
        ("Chrome/", "Chrome"),
        ("CriOS/", "Chrome"),
        ("Safari/", "Safari"),
    ];

    private static readonly (string Mark, string Name)[] Systems =
    [
        ("iPhone", "iPhone"),
        ("iPad", "iPad"),
        ("Android", "Android"),
        ("Windows", "Windows"),
        ("CrOS", "ChromeOS"),
        ("Mac OS X", "macOS"),
        ("Linux", "Linux"),
    ];

    public static string Describe(string? userAgent)
    {
        if (string.IsNullOrWhiteSpace(userAgent))
            return "Unknown device";
        var program = Find(Browsers, userAgent) ?? userAgent.Trim().Split(' ')[0];
        return Find(Systems, userAgent) is { } system ? $"{program} on {system}" : program;
    }

    public static bool IsPhone(string? userAgent) => Find(Systems, userAgent ?? "") is "iPhone" or "Android";

    private static string? Find((string Mark, string Name)[] known, string userAgent) =>
        known.FirstOrDefault(entry => userAgent.Contains(entry.Mark, StringComparison.Ordinal)).Name;
}
