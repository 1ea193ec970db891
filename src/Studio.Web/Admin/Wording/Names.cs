namespace Studio.Web.Admin.Wording;

internal static class Names
{
    /// <summary>"magic_link" as "Magic link".</summary>
    public static string FromSlug(string slug) =>
        slug.Length == 0 ? slug : char.ToUpperInvariant(slug[0]) + slug[1..].Replace('_', ' ');
}
