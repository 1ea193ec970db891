using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Passwords;

/// <summary>
/// Asks a Pwned Passwords range API, which learns only the first five digits of the password's SHA-1.
/// </summary>
[Service]
public sealed partial class BreachedPasswords(
    LiveSettings settings,
    TimeProvider clock,
    ILogger<BreachedPasswords> logger
) : IDisposable
{
    public static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);

    private const int PrefixLength = 5;
    private const int MaxReplyBytes = 1024 * 1024;

    private readonly HttpClient direct = NewClient(useProxy: false);
    private readonly HttpClient proxied = NewClient(useProxy: true);

    /// <returns>False in an outage too: another site's trouble must not stop sign-ups and resets.</returns>
    [SuppressMessage(
        "Security",
        "CA5350",
        Justification = "The API looks passwords up by SHA-1. Nothing is protected with it."
    )]
    internal async Task<bool> IncludeAsync(string password)
    {
        var digest = Convert.ToHexString(SHA1.HashData(Encoding.UTF8.GetBytes(password)));
        var url = new Uri($"{settings.Get(PasswordSettings.BreachApiUrl).TrimEnd('/')}/range/{digest[..PrefixLength]}");
        using var deadline = new CancellationTokenSource(TimeLimit, clock);
        try
        {
            using var response = await (url.IsLoopback ? direct : proxied).GetAsync(url, deadline.Token);
            // Read as bytes, because text in a character set that we lack would throw.
            var range = await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(deadline.Token);
            return Lists(Encoding.UTF8.GetString(range), digest[PrefixLength..]);
        }
        catch (OperationCanceledException)
        {
            LogUnchecked("It did not answer in time.");
        }
        catch (Exception exception) when (exception is HttpRequestException or IOException or InvalidDataException)
        {
            LogUnchecked(exception.Message);
        }
        return false;
    }

    public void Dispose()
    {
        direct.Dispose();
        proxied.Dispose();
    }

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
            // Padding keeps the reply's size from giving the prefix away.
            DefaultRequestHeaders = { { "User-Agent", "auth-studio" }, { "Add-Padding", "true" } },
        };

    private static bool Lists(string range, string suffix)
    {
        var rows = range
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(Row)
            .ToList();
        // A padding row has the count 0.
        return rows.Exists(row => row.Count > 0 && row.Suffix.Equals(suffix, StringComparison.OrdinalIgnoreCase));
    }

    private static (string Suffix, long Count) Row(string line) =>
        line.Split(':') is [var suffix, var times] && long.TryParse(times, CultureInfo.InvariantCulture, out var count)
            ? (suffix, count)
            : throw new InvalidDataException("Its answer is not a list of hashes.");

    [LoggerMessage(
        LogLevel.Warning,
        "A password was accepted without the breach check, because the service failed: {Cause}"
    )]
    private partial void LogUnchecked(string cause);
}
