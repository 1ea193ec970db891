using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Oidc;

/// <summary>Reads an OAuth request: the query of a GET or the form of a POST, and the client's credentials.</summary>
internal static class OidcParameters
{
    private const string BasicPrefix = "Basic ";

    public static async Task<Result<Dictionary<string, string>>> ReadAsync(HttpRequest request)
    {
        if (HttpMethods.IsGet(request.Method))
            return Single(request.Query);
        if (!request.HasFormContentType)
        {
            return request.ContentLength is null or 0
                ? Single([])
                : Failures.MalformedRequest with
                {
                    Message = "The body must be application/x-www-form-urlencoded.",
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
        var header = request.Headers.Authorization.ToString();
        if (!header.StartsWith(BasicPrefix, StringComparison.OrdinalIgnoreCase))
            return null;

        var bytes = new byte[header.Length];
        var pair = Convert.TryFromBase64String(header[BasicPrefix.Length..], bytes, out var length)
            ? Encoding.UTF8.GetString(bytes, 0, length)
            : "";
        if (pair.Split(':', 2).Select(WebUtility.UrlDecode).ToList() is not [{ } id, { } secret] || id.Contains('\0'))
            return Failures.Invalid("Authorization", "must be the base64 of client_id:client_secret");
        if (parameters.ContainsKey("client_secret") || parameters.GetValueOrDefault("client_id", id) != id)
            return Failures.Invalid("Authorization", "must be the only place that has the client's credentials");

        parameters["client_id"] = id;
        if (secret.Length > 0)
            parameters["client_secret"] = secret;
        return null;
    }

    // RFC 6749, section 3.1: no parameter comes twice, and an empty one counts as left out.
    private static Result<Dictionary<string, string>> Single(IEnumerable<KeyValuePair<string, StringValues>> given)
    {
        var parameters = new Dictionary<string, string>();
        foreach (var (name, values) in given.Where(entry => entry.Key.Length > 0))
        {
            if (values is not [{ } value])
                return Failures.Invalid(name, "must be given once");
            if (value.Contains('\0') || name.Contains('\0'))
                return Failures.Invalid(name, BodyReader.NulProblem);
            if (value.Length > 0)
                parameters[name] = value;
        }

        return parameters;
    }
}
