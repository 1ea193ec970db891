using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using static Studio.Auth.Credentials.Passwords.Foreign.HashText;

namespace Studio.Auth.Credentials.Passwords.Foreign;

internal static partial class Pbkdf2Hashes
{
    // A key longer than the digest takes all the rounds again for each further block. Keycloak's SHA-1 default comes to
    // 5.2 million.
    private const long MaxRoundsOverAllBlocks = 6_000_000;

    private const int IdentityHeaderBytes = 13;

    // In the order in which ASP.NET Identity numbers them.
    private static readonly Digest[] Digests =
    [
        new(HashAlgorithmName.SHA1, 20),
        new(HashAlgorithmName.SHA256, 32),
        new(HashAlgorithmName.SHA512, 64),
    ];

    /// <summary>Django's form, whose salt is text, or a PHC string, whose salt is base64.</summary>
    public static ForeignHash? ParseText(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
            return null;

        var digest = Digests.First(known => known.Name.Name == $"SHA{match.Text("bits")}");
        var salt = text.StartsWith('$') ? match.Bytes("salt") : Encoding.UTF8.GetBytes(match.Text("salt"));
        return salt is null ? null : Of("PBKDF2", digest, match.Number("rounds"), salt, match.Bytes("key"));
    }

    /// <summary>ASP.NET Identity: base64 of a version byte and what that version puts after it.</summary>
    public static ForeignHash? ParseIdentity(string text)
    {
        const string Scheme = "ASP.NET Identity";
        var bytes = FromBase64(text);
        if (bytes is [0, ..] and { Length: 49 })
            return Of(Scheme, Digests[0], 1000, bytes[1..17], bytes[17..]);
        if (bytes is not ([1, ..] and { Length: > IdentityHeaderBytes }))
            return null;

        int Field(int index) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(1 + (4 * index)));
        var digest = Digests.ElementAtOrDefault(Field(0));
        var rounds = Field(1);
        var saltLength = Field(2);
        var rest = bytes[IdentityHeaderBytes..];
        return digest is not null && rounds > 0 && saltLength >= 16 && saltLength < rest.Length
            ? Of(Scheme, digest, rounds, rest[..saltLength], rest[saltLength..])
            : null;
    }

    private static ForeignHash? Of(string scheme, Digest digest, int rounds, byte[] salt, byte[]? key)
    {
        var blocks = ((key?.Length ?? 0) + digest.Bytes - 1) / digest.Bytes;
        return ForeignHash.Deriving(scheme, (long)rounds * blocks <= MaxRoundsOverAllBlocks, key, (password, length) =>
            Rfc2898DeriveBytes.Pbkdf2(password, salt, rounds, digest.Name, length)
        );
    }

    [GeneratedRegex(
        $@"^(pbkdf2_sha(?<bits>1|256)\$|\$pbkdf2-sha(?<bits>1|256|512)\$i=)(?<rounds>{Count})(,l=[0-9]+)?"
            + @"\$(?<salt>[^$]+)\$(?<key>[^$]+)\z"
    )]
    private static partial Regex Pattern();

    private sealed record Digest(HashAlgorithmName Name, int Bytes);
}
