using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Profiles;

namespace Studio.Auth.Accounts.ExtraClaims;

/// <summary>The claims that an admin has added to one application's tokens.</summary>
internal static class ApplicationClaims
{
    // An access token must fit in a header of 8 KB, in base64 and with its roles.
    public const int MaxKilobytes = 2;

    private const string Address = "address";

    /// <summary>Each claim's name, and where in the account its value is.</summary>
    public static Dictionary<string, string> ClaimSources(this Application application) =>
        application.Claims is { } stored ? StoredJson.Read<Dictionary<string, string>>(stored) : [];

    /// <summary>A claim whose source the account lacks is left out.</summary>
    public static JsonObject ExtraClaimsOf(this Application application, AccountView account)
    {
        var claims = new JsonObject();
        foreach (var (name, source) in application.ClaimSources())
        {
            if (ClaimSource.Parse(source).ValueIn(account) is { } value)
                claims[name] = name is Address ? AsPostalAddress(value) : value.DeepClone();
        }
        return claims;
    }

    /// <summary>An application that relies on a claim must not get a token without it, so none is left out to make room.</summary>
    public static Failure? RefuseLargeClaims(this Application application, Account account)
    {
        var claims = application.ExtraClaimsOf(AccountView.Of(account));
        if (BytesOf(claims) <= MaxKilobytes * 1024)
            return null;

        var largest = claims.MaxBy(claim => BytesOf(claim.Value)).Key;
        var failure = ClaimFailures.ClaimsTooLarge;
        return failure with { Message = $"{failure.Message} The largest is {largest}." };
    }

    // OpenID Connect Core, section 5.1.1, makes it an object, and OpenIddict throws at anything else.
    private static JsonNode AsPostalAddress(JsonNode value) =>
        value.GetValueKind() switch
        {
            JsonValueKind.Object => value.DeepClone(),
            JsonValueKind.String => new JsonObject { ["formatted"] = value.DeepClone() },
            _ => new JsonObject { ["formatted"] = StoredJson.Write(value) },
        };

    private static int BytesOf(JsonNode? value) => Encoding.UTF8.GetByteCount(StoredJson.Write(value));
}
