namespace Studio.Auth.Credentials.Passwords;

/// <summary>
/// How slow new hashes are. The Argon2id parameters are OWASP's. No setting or variable changes them: only code that
/// builds a server can, as the tests that are about something else do.
/// </summary>
[Service]
public sealed record HashCosts
{
    public int Argon2Passes { get; init; } = 2;

    public int Argon2MemoryBytes { get; init; } = 19 * 1024 * 1024;

    /// <summary>For recovery codes.</summary>
    public int BcryptWorkFactor { get; init; } = 10;
}
