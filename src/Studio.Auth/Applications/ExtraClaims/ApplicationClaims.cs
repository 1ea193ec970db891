namespace Studio.Auth.Applications.ExtraClaims;

/// <summary>The claims that an admin has added to one application's tokens.</summary>
internal static class ApplicationClaims
{
    /// <summary>Each claim's name, and where in the account its value is.</summary>
    public static Dictionary<string, string> ClaimSources(this Application application) =>
        application.Claims is { } stored ? StoredJson.Read<Dictionary<string, string>>(stored) : [];
}
