using System.Text;
using System.Text.RegularExpressions;
using Geralt;
using Studio.Auth.Credentials.Passwords.Foreign;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Credentials.Passwords;

/// <param name="UpgradedHash">
/// A hash as we make them today, when the password is right and the stored one is of another kind.
/// </param>
internal sealed record PasswordVerdict(bool IsRight, string? UpgradedHash = null);

/// <summary>Argon2id with one lane, at the price that <see cref="HashCosts"/> sets.</summary>
[Service]
public sealed partial class PasswordHasher(HashingQueue queue, PasswordPolicy policy, HashCosts costs)
{
    public const int MaxLength = 1024;

    /// <summary>Checks a password that is being set against the policy, and hashes it.</summary>
    /// <param name="address">The one that the account will have.</param>
    internal async Task<Result<string>> HashNewAsync(
        string password,
        string? address,
        Client client,
        string field = "password"
    ) =>
        await policy.RefuseAsync(password, address, client, field)
        ?? await HashSecretAsync(PasswordForms.Composed(password));

    /// <summary>
    /// Hashes something else that can be guessed, exactly as it is. The password policy does not apply to it.
    /// </summary>
    internal Task<Result<string>> HashSecretAsync(string secret) => queue.RunAsync(() => Hash(secret));

    /// <param name="storedHash">
    /// Null when there is no account or no password. The check then takes as long as any other.
    /// </param>
    /// <param name="exactly">For what <see cref="HashSecretAsync"/> hashed, which has no other Unicode forms.</param>
    internal async Task<Result<PasswordVerdict>> VerifyAsync(
        string? storedHash,
        string password,
        string field = "password",
        bool exactly = false
    ) =>
        PasswordPolicy.TooLong(password, field)
        ?? await queue.RunAsync(() => Verify(storedHash, exactly ? [password] : PasswordForms.ToTry(password)));

    /// <summary>A wrong password costs one hash for each form, whatever is stored.</summary>
    /// <param name="forms">The first is the one to store.</param>
    private PasswordVerdict Verify(string? storedHash, string[] forms)
    {
        if (storedHash is null || !OwnForm().IsMatch(storedHash))
        {
            // Hashed whatever the verdict, so that neither an unknown address nor a cheap imported hash is answered
            // sooner.
            var hashes = Array.ConvertAll(forms, Hash);
            var isRight = storedHash is not null && forms.Any(form => ForeignHash.Verify(storedHash, form));
            return new(isRight, isRight ? hashes[0] : null);
        }

        var matching = Array.FindIndex(forms, form => Argon2id.VerifyHash(storedHash, Encoding.UTF8.GetBytes(form)));
        if (matching < 0)
            return new(IsRight: false);
        var isOutdated = matching > 0 || Argon2id.NeedsRehash(storedHash, costs.Argon2Passes, costs.Argon2MemoryBytes);
        return new(IsRight: true, isOutdated ? Hash(forms[0]) : null);
    }

    private string Hash(string password)
    {
        Span<char> hash = stackalloc char[Argon2id.HashSize];
        Argon2id.ComputeHash(hash, Encoding.UTF8.GetBytes(password), costs.Argon2Passes, costs.Argon2MemoryBytes);
        return new string(hash.TrimEnd('\0'));
    }

    [GeneratedRegex(
        @"^\$argon2id\$v=19\$m=[0-9]+,t=[0-9]+,p=1\$[A-Za-z0-9+/]{21}[AQgw]\$[A-Za-z0-9+/]{42}[AEIMQUYcgkosw048]\z"
    )]
    private static partial Regex OwnForm();
}
