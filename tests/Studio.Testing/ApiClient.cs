using System.Collections.Immutable;
using System.Text;
using System.Text.Json;

namespace Studio.Testing;

/// <summary>
/// Calls the server as an app would. A string or byte array is sent as it is; any other body is sent as JSON.
/// </summary>
public sealed record ApiClient(string BaseUrl)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
        }
    );

    private ImmutableDictionary<string, string> Headers { get; init; } = ImmutableDictionary<string, string>.Empty;

    public ApiClient With(string header, string value) => this with { Headers = Headers.SetItem(header, value) };

    public ApiClient WithToken(string token) => With("Authorization", $"Bearer {token}");

    public Task<Reply> GetAsync(string path) => SendAsync("GET", path);

    public Task<Reply> PostAsync(string path, object? body = null) => SendAsync("POST", path, body);

    public Task<Reply> PatchAsync(string path, object? body = null) => SendAsync("PATCH", path, body);

    public Task<Reply> DeleteAsync(string path, object? body = null) => SendAsync("DELETE", path, body);

    public async Task<Reply> SendAsync(string method, string path, object? body = null)
    {
        using var request = new HttpRequestMessage(new(method), BaseUrl + path)
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                byte[] bytes => new ByteArrayContent(bytes),
                _ => new StringContent(
                    body as string ?? JsonSerializer.Serialize(body),
                    Encoding.UTF8,
                    "application/json"
                ),
            },
        };
        foreach (var (name, value) in Headers)
            request.Headers.TryAddWithoutValidation(name, value);

        using var response = await Http.SendAsync(request);
        var headers = response
            .Headers.Concat(response.Content.Headers)
            .ToDictionary(
                header => header.Key,
                header => string.Join(", ", header.Value),
                StringComparer.OrdinalIgnoreCase
            );
        return new($"{method} {path}", (int)response.StatusCode, await response.Content.ReadAsStringAsync(), headers);
    }
}
