using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Oidc;

/// <summary>Reads an OAuth request: the query of a GET or the body of a POST, and the client's credentials.</summary>
internal static class OidcParameters
{
    private const string BasicPrefix = "Basic ";

    // Two values of one of these could mean one thing to a proxy and another to us. Any other is a list, or is ignored.
    private static readonly string[] GivenOnce =
    [
        "access_token",
        "client_assertion",
        "client_id",
        "client_secret",
        "code",
        "code_challenge",
        "code_challenge_method",
        "code_verifier",
        "device_code",
        "dpop_jkt",
        "grant_type",
        "id_token_hint",
        "max_age",
        "nonce",
        "organization",
        "post_logout_redirect_uri",
        "redirect_uri",
        "refresh_token",
        "request_uri",
        "response_mode",
        "response_type",
        "state",
        "token",
    ];

    public static async Task<Result<Dictionary<string, string>>> ReadAsync(HttpRequest request)
    {
        if (HttpMethods.IsGet(request.Method))
            return Single(request.Query);
        if (request.HasJsonContentType())
        {
            var body = await BodyReader.ReadAsync(request);
            return body.Failed ? body.Failure : Single(body.Value.EnumerateObject().Select(AsField));
        }
        if (!request.HasFormContentType)
        {
            return request.ContentLength is null or 0
                ? Single([])
                : Failures.MalformedRequest with
                {
                    Message = "The body must be application/x-www-form-urlencoded or application/json.",
                };
        }

        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            BodyReader.MaxBytes;
        try
        {
            return Single(await request.ReadFormAsync());
        }
        catch (Exception exception)
            when (exception
                    is IOException
                        or InvalidDataException
                        or NotSupportedException
                        or OperationCanceledException
            )
        {
            return exception is BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }
                ? Failures.BodyTooLarge
                : Failures.MalformedRequest;
        }
    }

    /// <summary>
    /// Adds the client_id and client_secret from HTTP Basic authentication, if that is how they came.
    /// </summary>
    public static Failure? AddBasicCredentials(HttpRequest request, Dictionary<string, string> parameters)
    {
        if (!request.Headers.Authorization.ToString().StartsWith(BasicPrefix, StringComparison.OrdinalIgnoreCase))
            return null;
        if (ReadBasic(request) is not var (id, secret))
            return Failures.Invalid("Authorization", "must be the base64 of client_id:client_secret");

        // RFC 6749 allows one place only, but many clients fill both.
        foreach (var (name, value) in new[] { ("client_id", id), ("client_secret", secret) })
        {
            if (value.Length > 0 && !parameters.TryAdd(name, value) && parameters[name] != value)
                return Failures.Invalid(name, "must be the same in the body and in the Authorization header");
        }
        return null;
    }

    /// <summary>Whom a request says it is from, for the log, even if the rest of it cannot be read.</summary>
    public static string? ClientIdOf(HttpRequest request)
    {
        var form = request.HttpContext.Features.Get<IFormFeature>()?.Form;
        var named = (form?["client_id"] ?? request.Query["client_id"]).FirstOrDefault();
        return ReadBasic(request)?.Id ?? (named?.Contains('\0') is false ? named : null);
    }

    private static (string Id, string Secret)? ReadBasic(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        var bytes = new byte[header.Length];
        if (
            !header.StartsWith(BasicPrefix, StringComparison.OrdinalIgnoreCase)
            || !Convert.TryFromBase64String(header[BasicPrefix.Length..], bytes, out var length)
        )
        {
            return null;
        }

        // Few clients encode the two halves. No secret of ours has a colon, while a client_id may be a URL.
        var pair = Encoding.UTF8.GetString(bytes, 0, length);
        var colon = pair.LastIndexOf(':');
        if (colon < 0 || WebUtility.UrlDecode(pair).Contains('\0'))
            return null;
        return (WebUtility.UrlDecode(pair[..colon]), WebUtility.UrlDecode(pair[(colon + 1)..]));
    }

    private static KeyValuePair<string, StringValues> AsField(JsonProperty member) =>
        new(
            member.Name,
            member.Value.ValueKind is JsonValueKind.Array
                ? member.Value.EnumerateArray().Select(item => item.ToString()).ToArray()
                : [member.Value.ToString()]
        );

    // An empty value counts as left out.
    private static Result<Dictionary<string, string>> Single(IEnumerable<KeyValuePair<string, StringValues>> given)
    {
        var parameters = new Dictionary<string, string>();
        foreach (var (name, repeated) in given.Where(entry => entry.Key.Length > 0))
        {
            var values = repeated.Where(value => !string.IsNullOrEmpty(value)).Distinct().ToList();
            if (values.Count > 1 && GivenOnce.Contains(name))
                return Failures.Invalid(name, "must be given once");

            var joined = string.Join(' ', values);
            if (joined.Contains('\0') || name.Contains('\0'))
                return Failures.Invalid(name, BodyReader.NulProblem);
            if (joined.Length > 0)
                parameters[name] = joined;
        }

        return parameters;
    }
}
