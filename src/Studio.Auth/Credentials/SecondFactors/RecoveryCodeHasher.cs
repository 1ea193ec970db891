using System.Security.Cryptography;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Platform.Secrets;
using Bcrypt = BCrypt.Net.BCrypt;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>Ten new codes, and what is stored of them.</summary>
internal sealed record RecoveryBatch(IReadOnlyList<string> Codes, IReadOnlyList<string> Hashes);

/// <summary>
/// A batch shares one bcrypt salt, so checking a code is one hash and a look-up. That makes a stolen batch ten times
/// cheaper to attack, which still leaves some 2^36 bcrypts for one code.
/// </summary>
[Service]
public sealed class RecoveryCodeHasher(HashingQueue queue, HashCosts costs)
{
    public const int BatchSize = 10;
    public const int DefaultLength = 8;

    // No 0, 1, i, l or o, which get misread on paper.
    private const string Alphabet = "23456789abcdefghjkmnpqrstuvwxyz";
    private const int SaltLength = 29;
    private const int MaxTypedLength = 32;

    internal async Task<Result<RecoveryBatch>> CreateAsync(int length)
    {
        var codes = new HashSet<string>();
        while (codes.Count < BatchSize)
            codes.Add(RandomNumberGenerator.GetString(Alphabet, length));

        var salt = Bcrypt.GenerateSalt(costs.BcryptWorkFactor);
        var hashes = await Task.WhenAll(codes.Select(code => queue.RunAsync(() => Bcrypt.HashPassword(code, salt))));
        return hashes.Any(hash => hash.Failed)
            ? Failures.ServerBusy
            : new RecoveryBatch([.. codes], [.. hashes.Select(hash => hash.Value).OfType<string>()]);
    }

    /// <param name="anyOfBatch">A stored hash of the account's, which gives the salt.</param>
    internal Task<Result<string>> HashLikeAsync(string anyOfBatch, string typed) =>
        queue.RunAsync(() =>
            Bcrypt.HashPassword(TypedCode.Normalize(typed).Sanitized(MaxTypedLength), anyOfBatch[..SaltLength])
        );
}
