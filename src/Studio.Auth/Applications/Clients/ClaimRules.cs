using System.Security.Claims;
using Studio.Auth.Applications.Oidc;

namespace Studio.Auth.Applications.Clients;

/// <summary>Which extra claims an application may be given.</summary>
internal static class ClaimRules
{
    private const int MaxClaims = 20;
    private const int MaxNameLength = 100;
    private const int MaxSourceLength = 200;

    // OpenIddict keeps its own state under this prefix.
    private const string LibraryPrefix = "oi_";

    private static readonly string[] OfTokens =
    [
        .. "iss sub aud exp nbf iat jti typ azp client_id scope scp cnf act may_act authorization_details".Split(' '),
        .. "nonce auth_time acr amr sid at_hash c_hash s_hash events secret _claim_names _claim_sources".Split(' '),
        // OpenIddict and .NET's handlers read these as delegation, and throw at a value of another shape.
        "actor",
        "actort",
        ClaimTypes.Actor,
    ];

    // Userinfo and introspection put claims beside these.
    private static readonly string[] OfReplies =
    [
        .. "active username token_type token_usage error error_description error_uri".Split(' '),
    ];

    public static string? Problem(IReadOnlyDictionary<string, string> claims)
    {
        if (claims.Count > MaxClaims)
            return $"must have at most {MaxClaims} entries";
        if (claims.Keys.Distinct(StringComparer.OrdinalIgnoreCase).Count() < claims.Count)
            return "must not have names that differ only in case";
        return claims.Select(claim => Problem(claim.Key, claim.Value)).FirstOrDefault(problem => problem is not null);
    }

    /// <summary>Case is ignored, since .NET's handlers ignore it when they look a claim up.</summary>
    public static bool IsReserved(string name) =>
        name.StartsWith(LibraryPrefix, StringComparison.OrdinalIgnoreCase)
        || OfTokens.Concat(OfReplies).Concat(OidcScopes.ClaimNames).Contains(name, StringComparer.OrdinalIgnoreCase);

    private static string? Problem(string name, string source)
    {
        if (name.Length is 0 or > MaxNameLength || !name.All(letter => letter is > ' ' and <= '~'))
            return $"must have names of 1 to {MaxNameLength} ASCII characters with no space";
        if (IsReserved(name))
            return $"must not set \"{name}\", which is reserved for this server";
        if (source.LabelProblem(MaxSourceLength) is not null || source.Split('.').Any(string.IsNullOrWhiteSpace))
            return $"must give \"{name}\" a source, like department or app_metadata.plan";
        return null;
    }
}
