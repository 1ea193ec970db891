using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace Studio.Web.Api.Description;

/// <summary>A public document that never changes, so it is compressed and hashed only once.</summary>
internal sealed class PreparedJson(byte[] json)
{
    private const string Gzip = "gzip";

    private readonly byte[] compressed = Compress(json);

    // Weak, because both encodings share it.
    private readonly EntityTagHeaderValue tag = new(
        $"\"{Convert.ToHexStringLower(SHA256.HashData(json), 0, 16)}\"",
        isWeak: true
    );

    public Task WriteAsync(HttpContext http)
    {
        var takesGzip = http
            .Request.GetTypedHeaders()
            .AcceptEncoding.Any(coding =>
                coding.Value.Equals(Gzip, StringComparison.OrdinalIgnoreCase) && coding.Quality is not 0
            );

        var headers = http.Response.Headers;
        // A client may keep its copy, but asks each time, so that it sees an upgrade at once.
        headers.CacheControl = "no-cache";
        headers.Vary = HeaderNames.AcceptEncoding;
        if (takesGzip)
            headers.ContentEncoding = Gzip;

        return TypedResults
            .Bytes(takesGzip ? compressed : json, "application/json; charset=utf-8", entityTag: tag)
            .ExecuteAsync(http);
    }

    private static byte[] Compress(byte[] bytes)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return output.ToArray();
    }
}
