namespace Studio.Auth.Applications.Resources;

/// <summary>RFC 8707: a request names the APIs that its access token is for, and they become its <c>aud</c>.</summary>
internal static class ResourceIndicators
{
    public static string OwnAudience(this Application application) => application.Audience ?? application.Id;

    /// <param name="resource">The request's parameter, with a space between its values.</param>
    /// <returns>Each as the admin spelled it, which is what the API compares. Empty if the request names none.</returns>
    public static Result<List<string>> AllowedResources(this Application application, string? resource) =>
        Pick(resource, application.Reachable()) is { } allowed ? allowed : ResourceFailures.InvalidTarget;

    /// <summary>The <c>aud</c> of one access token. It may be for fewer resources than its grant.</summary>
    /// <param name="granted">What the authorization request named. Empty means the application's own audience.</param>
    /// <param name="resource">The token request's parameter.</param>
    public static Result<List<string>> AudiencesFor(
        this Application application,
        IReadOnlyList<string> granted,
        string? resource
    )
    {
        var asked = application.AllowedResources(resource);
        if (asked.Failed)
            return asked;

        // Some clients name the resource only here. With no consent to exceed, that does no harm.
        if (granted is [] && !application.IsThirdParty && asked.Value is not [])
            return asked;

        var standing = application.Reachable().Intersect(application.OrOwnAudience(granted)).ToList();
        if (asked.Value.Except(standing).Any())
            return ResourceFailures.InvalidTarget with { Message = "The resource is not one that the user granted." };
        if (standing is [])
            return ResourceFailures.NoLongerListed;
        return asked.Value is [] ? standing : asked;
    }

    public static IReadOnlyList<string> OrOwnAudience(this Application application, IReadOnlyList<string>? resources) =>
        resources is null or [] ? [application.OwnAudience()] : resources;

    /// <summary>
    /// URL libraries add a slash to a bare host, lower its case and drop a default port. None of that names another API.
    /// </summary>
    public static bool AreSame(string one, string other) => Comparable(one) == Comparable(other);

    public static string[] Split(string? resource) => resource?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static List<string> Reachable(this Application application) =>
        [application.OwnAudience(), .. application.Resources];

    private static List<string>? Pick(string? resource, List<string> known)
    {
        var picked = new List<string>();
        foreach (var asked in Split(resource))
        {
            if ((known.Contains(asked) ? asked : known.Find(entry => AreSame(entry, asked))) is not { } match)
                return null;
            picked.Add(match);
        }
        return [.. picked.Distinct()];
    }

    private static string Comparable(string resource) =>
        WebUrl.Parse(resource) is { } url
            ? url.GetLeftPart(UriPartial.Path).TrimEnd('/') + url.Query + url.Fragment
            : resource;
}
