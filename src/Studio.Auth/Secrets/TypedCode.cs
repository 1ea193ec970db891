namespace Studio.Auth.Secrets;

internal static class TypedCode
{
    /// <summary>People and authenticator apps group a code with spaces or dashes, and phones change its case.</summary>
    public static string Normalize(string code) => string.Concat(code.Where(character => character != '-' && !char.IsWhiteSpace(character))).ToLowerInvariant();
}
