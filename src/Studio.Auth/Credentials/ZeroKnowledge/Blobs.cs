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
        var decoded = Convert.TryFromBase64String(text, bytes, out var length);
        if (!decoded || Convert.ToBase64String(bytes, 0, length) != text)
            return Failures.Invalid(field, "must be standard, padded base64");
        if (length == 0)
            return Failures.Invalid(field, "is required");
        return length > maxBytes ? Failures.Invalid(field, $"must be at most {maxBytes} bytes") : null;
    }
}
