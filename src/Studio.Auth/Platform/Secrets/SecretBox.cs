using Microsoft.AspNetCore.DataProtection;

namespace Studio.Auth.Platform.Secrets;

/// <summary>
/// Encrypts what the server must read back. The purpose ties a value to its place, so it cannot be moved to another.
/// </summary>
[Service]
public sealed class SecretBox(IDataProtectionProvider protection)
{
    /// <summary>How every sealed value begins: Data Protection's magic number, in base64.</summary>
    internal const string Prefix = "CfDJ8";

    internal string Seal(string purpose, string plaintext) => protection.CreateProtector(purpose).Protect(plaintext);

    internal string Open(string purpose, string ciphertext) =>
        protection.CreateProtector(purpose).Unprotect(ciphertext);
}
