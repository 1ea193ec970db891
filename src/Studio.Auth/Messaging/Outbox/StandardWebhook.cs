using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Studio.Auth.Messaging.Outbox;

/// <summary>
/// Signs a request as the Standard Webhooks specification says, so that a receiver can use any of its libraries.
/// </summary>
internal static class StandardWebhook
{
    public const string SecretPrefix = "whsec_";

    /// <param name="secret"><c>whsec_</c> and base64. Other text is the key as it stands.</param>
    public static void Sign(HttpRequestMessage request, string id, DateTime now, string payload, string secret)
    {
        var key =
            secret.StartsWith(SecretPrefix, StringComparison.Ordinal)
            && Base64.IsValid(secret.AsSpan(SecretPrefix.Length))
                ? Convert.FromBase64String(secret[SecretPrefix.Length..])
                : Encoding.UTF8.GetBytes(secret);
        var timestamp = now.ToUnixSeconds().ToString(CultureInfo.InvariantCulture);

        request.Headers.Add("webhook-id", id);
        request.Headers.Add("webhook-timestamp", timestamp);
        request.Headers.Add(
            "webhook-signature",
            $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{id}.{timestamp}.{payload}")))}"
        );
    }
}
