using System.Text;
using System.Text.RegularExpressions;
using Geralt;
using Studio.Auth.Passwords.Foreign;
using Studio.Auth.Settings;
using Studio.Auth.SignIn;

namespace Studio.Auth.Passwords;

/// <param name="UpgradedHash">A hash with today's parameters, when the password is right and the stored one has others.</param>
internal sealed record PasswordVerdict(bool IsRight, string? UpgradedHash = null);

/// <summary>Argon2id with OWASP's parameters: 19 MiB, two passes, one lane.</summary>
[Service]
public sealed partial class PasswordHasher(HashingQueue queue, LiveSettings settings)
{
    public const int MaxLength = 1024;

    private const int Passes = 2;
    private const int MemoryBytes = 19 * 1024 * 1024;

    /// <summary>Checks a password that is being set against the policy, and hashes it.</summary>
    internal async Task<Result<string>> HashNewAsync(string password, string field = "password")
    {
        var minLength = settings.Get(PasswordSettings.MinLength);
        if (password.Characters() < minLength)
            return Failures.InvalidPassword.About(field, $"must be at least {minLength} characters");
        return TooLong(password, field) ?? await queue.RunAsync(() => Hash(password));
    }

    /// <summary>Hashes something else that can be guessed. The password policy does not apply to it.</summary>
    internal Task<Result<string>> HashSecretAsync(string secret) => queue.RunAsync(() => Hash(secret));

    /// <param name="storedHash">Null when there is no account or no password. The check then takes as long as any other.</param>
    internal async Task<Result<PasswordVerdict>> VerifyAsync(string? storedHash, string password, string field = "password") =>
        TooLong(password, field) ?? await queue.RunAsync(() => Verify(storedHash, password));

    private static Failure? TooLong(string password, string field) =>
        password.Characters() > MaxLength ? Failures.InvalidPassword.About(field, $"must be at most {MaxLength} characters") : null;

    private static PasswordVerdict Verify(string? storedHash, string password)
    {
        if (storedHash is null)
        {
            Hash(password);
            return new(IsRight: false);
        }

        if (!OwnForm().IsMatch(storedHash))
        {
            // Hashed whatever the verdict, so that a cheap imported hash is not answered sooner than an unknown address.
            var upgraded = Hash(password);
            return ForeignHash.Verify(storedHash, password) ? new(IsRight: true, upgraded) : new(IsRight: false);
        }

        if (!Argon2id.VerifyHash(storedHash, Encoding.UTF8.GetBytes(password)))
            return new(IsRight: false);
        return new(IsRight: true, Argon2id.NeedsRehash(storedHash, Passes, MemoryBytes) ? Hash(password) : null);
    }

    private static string Hash(string password)
    {
        Span<char> hash = stackalloc char[Argon2id.HashSize];
        Argon2id.ComputeHash(hash, Encoding.UTF8.GetBytes(password), Passes, MemoryBytes);
        return new string(hash.TrimEnd('\0'));
    }

    [GeneratedRegex(@"^\$argon2id\$v=19\$m=[0-9]+,t=[0-9]+,p=1\$[A-Za-z0-9+/]{21}[AQgw]\$[A-Za-z0-9+/]{42}[AEIMQUYcgkosw048]\z")]
    private static partial Regex OwnForm();
}
