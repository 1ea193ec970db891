using System.Net;
using System.Text.Json;

namespace Studio.Auth.Credentials.Providers.Protocol;

/// <summary>
/// The only code that calls a provider. Whatever happens there comes back as JSON or as a named failure.
/// </summary>
[Service]
public sealed class ProviderHttp : IDisposable
{
    /// <summary>The endpoint answered 404, which for some calls only means that there is nothing to tell.</summary>
    internal const string NotFound = "status 404";

    private const int MaxReplyBytes = 1024 * 1024;

    private readonly HttpClient direct = NewClient(useProxy: false);
    private readonly HttpClient proxied = NewClient(useProxy: true);

    internal async Task<Result<JsonElement>> GetAsync(
        string what,
        string url,
        CancellationToken deadline,
        Dictionary<string, string?>? headers = null
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.Accept.ParseAdd("application/json");
        foreach (var (name, value) in headers ?? [])
            request.Headers.TryAddWithoutValidation(name, value);
        return await SendAsync(what, request, deadline);
    }

    /// <param name="what">The endpoint, as messages name it.</param>
    internal async Task<Result<JsonElement>> SendAsync(
        string what,
        HttpRequestMessage request,
        CancellationToken deadline
    )
    {
        try
        {
            using var response = await (request.RequestUri is { IsLoopback: true } ? direct : proxied).SendAsync(
                request,
                deadline
            );
            return Judge(what, response.StatusCode, Parse(await response.Content.ReadAsByteArrayAsync(deadline)));
        }
        catch (OperationCanceledException)
        {
            return ProviderFailures.ProviderUnavailable.Because(what, "did not answer in time");
        }
        catch (HttpRequestException exception)
            when (exception.HttpRequestError is HttpRequestError.ConfigurationLimitExceeded)
        {
            return ProviderFailures.InvalidProviderReply.Because(what, "sent too much");
        }
        catch (Exception exception) when (exception is HttpRequestException or IOException)
        {
            return ProviderFailures.ProviderUnavailable.Because(
                what,
                "could not be reached",
                exception.GetBaseException().Message
            );
        }
    }

    public void Dispose()
    {
        direct.Dispose();
        proxied.Dispose();
    }

    private static Result<JsonElement> Judge(string what, HttpStatusCode code, JsonElement? json)
    {
        var status = $"status {(int)code}";
        if (code is >= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests)
            return ProviderFailures.ProviderUnavailable.Because(what, $"answered with {status}");
        if (code is HttpStatusCode.NotFound)
            return ProviderFailures.ProviderRefused.Because(what, $"answered with {status}", NotFound);

        // GitHub and Slack report errors with status 200, and Facebook's error is an object.
        var error = json?.TextAt("error") ?? json?.TextAt("error.type");
        if (error is not null || code >= HttpStatusCode.BadRequest)
        {
            var description = json?.TextAt("error_description")
                ?? json?.TextAt("error.message")
                ?? json?.TextAt("message")
                ?? json?.TextAt("detail");
            return ProviderErrors.Refusal(what, error, description, status);
        }

        if (code >= HttpStatusCode.MultipleChoices)
            return ProviderFailures.InvalidProviderReply.Because(what, $"answered with {status}");
        if (json is { } reply)
            return reply;
        return ProviderFailures.InvalidProviderReply.Because(what, "did not answer with JSON");
    }

    internal static JsonElement? Parse(byte[] body)
    {
        try
        {
            // Writing it out again meets ill-formed text now, which would otherwise throw wherever it is first read.
            return JsonSerializer.SerializeToElement(JsonSerializer.Deserialize<JsonElement>(new MemoryStream(body)));
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    // A redirect would take the secret to a host that no admin named.
    private static HttpClient NewClient(bool useProxy) =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = useProxy,
                PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            }
        )
        {
            MaxResponseContentBufferSize = MaxReplyBytes,
            DefaultRequestHeaders = { UserAgent = { new("auth-studio", null) } },
        };
}
