using Microsoft.Net.Http.Headers;

namespace Studio.Web.Api;

/// <summary>A CORS reply repeats these headers of the request, and Kestrel throws at writing a control character.</summary>
internal static class EchoedHeaders
{
    private static readonly string[] Names =
    [
        HeaderNames.Origin,
        HeaderNames.AccessControlRequestMethod,
        HeaderNames.AccessControlRequestHeaders,
    ];

    /// <summary>No browser sends one. The header stays, so that a foreign origin is still seen as one.</summary>
    public static void UsePrintableEchoedHeaders(this IApplicationBuilder app) =>
        app.Use(
            (http, next) =>
            {
                foreach (var name in Names)
                {
                    if (http.Request.Headers[name].ToString() is { Length: > 0 } value && value.Any(IsUnwritable))
                    {
                        http.Request.Headers[name] = string.Concat(
                            value.Select(letter => IsUnwritable(letter) ? '?' : letter)
                        );
                    }
                }
                return next(http);
            }
        );

    private static bool IsUnwritable(char letter) => char.IsControl(letter) && letter != '\t';
}
