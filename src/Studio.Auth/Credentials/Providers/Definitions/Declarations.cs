using System.Text.Json;
using Duende.IdentityModel;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OAuth;

namespace Studio.Auth.Credentials.Providers.Definitions;

/// <summary>Short ways to fill in <see cref="OAuthOptions"/>.</summary>
internal static class Declarations
{
    public static OAuthOptions Endpoints(string authorize, string token, string profile) =>
        new()
        {
            AuthorizationEndpoint = authorize,
            TokenEndpoint = token,
            UserInformationEndpoint = profile,
        };

    public static OAuthOptions Scopes(this OAuthOptions options, params string[] scopes)
    {
        foreach (var scope in scopes.Except(options.Scope))
            options.Scope.Add(scope);
        return options;
    }

    public static OAuthOptions Asking(this OAuthOptions options, string parameter, string value)
    {
        options.AdditionalAuthorizationParameters[parameter] = value;
        return options;
    }

    /// <summary>
    /// Says where each value is in the profile, as a dotted path. Where a value is declared twice, the first that is
    /// there wins.
    /// </summary>
    /// <param name="verified">Left out for a provider that does not say, whose addresses then match no account.</param>
    public static OAuthOptions Reading(
        this OAuthOptions options,
        string? id = null,
        string? email = null,
        string? verified = null,
        string? name = null,
        string? picture = null
    )
    {
        (string Claim, string? Path)[] paths =
        [
            (JwtClaimTypes.Subject, id),
            (JwtClaimTypes.Email, email),
            (JwtClaimTypes.EmailVerified, verified),
            (JwtClaimTypes.Name, name),
            (JwtClaimTypes.Picture, picture),
        ];
        foreach (var (claim, path) in paths)
        {
            if (path is not null)
                options.Computing(claim, profile => profile.TextAt(path));
        }
        return options;
    }

    public static OAuthOptions ReadingStandardClaims(this OAuthOptions options) =>
        options.Reading("sub", "email", "email_verified", "name", "picture").Reading(name: "preferred_username");

    public static OAuthOptions VerifiedWhen(this OAuthOptions options, Func<JsonElement, bool> vouches) =>
        options.Computing(JwtClaimTypes.EmailVerified, profile => vouches(profile) ? "true" : null);

    public static OAuthOptions Computing(this OAuthOptions options, string claim, Func<JsonElement, string?> read)
    {
        options.ClaimActions.MapCustomJson(claim, read);
        return options;
    }
}
