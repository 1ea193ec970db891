using System.Xml;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using Studio.Web.Admin.Wording;

namespace Studio.Web.Admin.Settings;

/// <summary>Turns an uploaded image into the data: URL that the logo's setting holds.</summary>
internal static class LogoFile
{
    /// <summary>Base64 adds a third, and the setting takes 100,000 characters.</summary>
    public const long MaxBytes = 74_000;

    public static bool IsImage(string? setting) => setting?.StartsWith("data:image/", StringComparison.Ordinal) is true;

    public static async Task<Result<string>> ReadAsync(IBrowserFile file)
    {
        if (file.Size > MaxBytes)
        {
            return Refusal(
                $"This file is {file.Size.AsFileSize()}. Choose one of up to {MaxBytes.AsFileSize()}, or give its URL."
            );
        }

        var content = new byte[file.Size];
        try
        {
            await using var source = file.OpenReadStream(MaxBytes);
            await source.ReadExactlyAsync(content);
        }
        catch (Exception exception)
            when (exception
                    is IOException
                        or OperationCanceledException
                        or TimeoutException
                        or InvalidOperationException
                        or JSException
                        or JSDisconnectedException
            )
        {
            return Refusal("The upload did not finish. Choose the file again.");
        }

        if (TypeOf(content) is not { } type)
            return Refusal("This file is not a PNG, JPEG, SVG or WebP image.");
        return $"data:{type};base64,{Convert.ToBase64String(content)}";
    }

    // The type that the browser reports comes from the file's name alone.
    private static string? TypeOf(byte[] content) =>
        content switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            { Length: > 12 } when content.AsSpan().StartsWith("RIFF"u8) && content.AsSpan(8).StartsWith("WEBP"u8) =>
                "image/webp",
            _ => IsSvg(content) ? "image/svg+xml" : null,
        };

    private static bool IsSvg(byte[] content)
    {
        try
        {
            using var stream = new MemoryStream(content);
            using var reader = XmlReader.Create(stream, new() { DtdProcessing = DtdProcessing.Ignore });
            return reader.IsStartElement("svg", "http://www.w3.org/2000/svg");
        }
        catch (XmlException)
        {
            return false;
        }
    }

    private static Failure Refusal(string message) => Failures.InvalidInput with { Message = message };
}
