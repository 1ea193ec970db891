using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Credentials.Passkeys;

namespace Studio.Web.Passkeys;

/// <summary>What the hosted pages and the Studio share about passkeys.</summary>
internal static class PasskeyForm
{
    public const string PromptField = "prompt";
    public const string CredentialField = "credential";
    public const string Unanswered = "Your browser gave no passkey. You can try again.";
    public const string Unusable =
        "Passkeys need a current browser with JavaScript, and a secure site with a domain name.";

    public static readonly Failure TooSlow = PasskeyFailures.InvalidPasskey with
    {
        Message = "That took too long, or was sent twice. Try again.",
    };

    /// <summary>Only this server's own pages may answer, whichever other origins are allowed.</summary>
    public static PasskeySite Site(this PublicAddress address) => new(address.Url.GetLeftPart(UriPartial.Authority));

    /// <summary>
    /// Anything but a JSON object becomes an empty one, which the core refuses like any other bad answer.
    /// </summary>
    public static JsonObject ReadCredential(string? posted)
    {
        try
        {
            return JsonNode.Parse(posted ?? "", documentOptions: new() { AllowDuplicateProperties = false })
                    as JsonObject
                ?? [];
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return [];
        }
    }
}
