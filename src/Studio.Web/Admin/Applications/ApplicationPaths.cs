namespace Studio.Web.Admin.Applications;

internal static class ApplicationPaths
{
    /// <summary>In place of a client ID, it opens the form for a new application.</summary>
    public const string NewId = "new";

    public static string New => Of(NewId);

    public static string Of(string clientId) =>
        $"{StudioPaths.Applications}?application={Uri.EscapeDataString(clientId)}";
}
