using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Studio.Web.Api.Routing;

/// <summary>
/// Reads a body as one JSON object, whatever its Content-Type, and refuses what no route could store.
/// </summary>
internal static class BodyReader
{
    public const int MaxBytes = 256 * 1024;
    public const int MaxDepth = 32;
    public const string NulProblem = "must not contain a NUL character";

    // Parsers disagree on which of two equal keys wins, which lets a request mean one thing to a proxy and another to
    // us.
    private static readonly JsonDocumentOptions Strict = new()
    {
        MaxDepth = MaxDepth,
        AllowDuplicateProperties = false,
    };

    public static async Task<Result<JsonElement>> ReadAsync(HttpRequest request)
    {
        var bytes = await ReadBytesAsync(request);
        return bytes.Failed ? bytes.Failure : Parse(bytes.Value);
    }

    /// <summary>
    /// For a body that other code parses. It then finds the whole of it in memory, and within the limit.
    /// </summary>
    public static async Task<Failure?> BufferAsync(HttpRequest request)
    {
        var bytes = await ReadBytesAsync(request);
        if (!bytes.Failed)
            request.Body = new MemoryStream(bytes.Value, writable: false);
        return bytes.Failure;
    }

    private static async Task<Result<byte[]>> ReadBytesAsync(HttpRequest request)
    {
        if (request.ContentLength > MaxBytes)
            return Failures.BodyTooLarge;

        try
        {
            var read = await request.BodyReader.ReadAtLeastAsync(MaxBytes + 1);
            // Kestrel cancels a pending read when it begins to shut down, although the rest of the body is still to
            // come.
            while (read is { IsCanceled: true, IsCompleted: false, Buffer.Length: <= MaxBytes })
            {
                request.BodyReader.AdvanceTo(read.Buffer.Start, read.Buffer.End);
                read = await request.BodyReader.ReadAtLeastAsync(MaxBytes + 1);
            }

            var bytes = read.Buffer.Length > MaxBytes ? null : read.Buffer.ToArray();
            request.BodyReader.AdvanceTo(read.Buffer.End);
            return bytes is null ? Failures.BodyTooLarge : bytes;
        }
        catch (Exception exception) when (exception is IOException or OperationCanceledException)
        {
            return Malformed("The request body ended early or is badly framed.");
        }
    }

    private static Result<JsonElement> Parse(ReadOnlySpan<byte> bytes)
    {
        var json = bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes;
        if (json.Trim(" \t\r\n"u8).IsEmpty)
            return ApiJson.EmptyObject;

        try
        {
            var body = JsonElement.Parse(json, Strict);
            if (body.ValueKind is not JsonValueKind.Object)
                return Malformed("The request body must be a JSON object.");
            return FindUnstorable(body, path: "") is { } unstorable ? unstorable : body;
        }
        catch (JsonException exception)
        {
            // The parser's own message quotes the body, which may hold a password.
            var position = exception.LineNumber is { } line
                ? $" at line {line + 1}, byte {exception.BytePositionInLine + 1}"
                : "";
            return Malformed(
                $"The request body is not valid JSON{position}. "
                    + $"Keys must be unique, and nesting at most {MaxDepth} levels deep."
            );
        }
        catch (InvalidOperationException)
        {
            return Malformed(
                "The request body is not valid JSON: it has text that is not well-formed UTF-8 or Unicode."
            );
        }
    }

    private static Failure? FindUnstorableMember(JsonProperty member, string path)
    {
        if (member.Name.Contains('\0'))
            return Failures.Invalid(path.Length > 0 ? path : "body", "must not have a key with a NUL character");
        return FindUnstorable(member.Value, InputBinder.Join(path, member.Name));
    }

    private static Failure? FindUnstorable(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .Select(member => FindUnstorableMember(member, path))
                .FirstOrDefault(failure => failure is not null),
            JsonValueKind.Array => value
                .EnumerateArray()
                .Select(item => FindUnstorable(item, path))
                .FirstOrDefault(failure => failure is not null),
            JsonValueKind.String when value.GetString()?.Contains('\0') is true => Failures.Invalid(path, NulProblem),
            JsonValueKind.Number when !IsInRange(value) => Failures.Invalid(path, "is a number out of range"),
            _ => null,
        };

    // An absurdly small number reads as zero, but its exponent overflows when two numbers are compared.
    private static bool IsInRange(JsonElement number) =>
        number.TryGetDouble(out var value)
        && double.IsFinite(value)
        && number.GetRawText().Split('e', 'E') is not [_, { Length: > 5 }];

    private static Failure Malformed(string message) => Failures.MalformedRequest with { Message = message };
}
