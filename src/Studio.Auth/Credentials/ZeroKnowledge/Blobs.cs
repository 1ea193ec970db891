namespace Studio.Auth.Credentials.ZeroKnowledge;

/// <summary>The server cannot read what a client sends, so it checks only the encoding and the size.</summary>
internal static class Blobs
{
    public const int MaxSecretBytes = 256;
    private const int MaxKeyBytes = 16 * 1024;

    public static Failure? Problem(string field, string text, int maxBytes = MaxKeyBytes)
    {
        var bytes = new byte[text.Length];
        // The decoder skips spaces and stray bits. With one spelling for each value, comparing texts compares values.
        var problem =
            !Convert.TryFromBase64String(text, bytes, out var length)
            || Convert.ToBase64String(bytes, 0, length) != text
                ? "must be standard, padded base64"
            : length == 0 ? "is required"
            : length > maxBytes ? $"must be at most {maxBytes} bytes"
            : null;
        return problem is null ? null : Failures.Invalid(field, problem);
    }
}
