using System.Text;
using System.Text.RegularExpressions;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Security;
using static Studio.Auth.Credentials.Passwords.Foreign.HashText;

namespace Studio.Auth.Credentials.Passwords.Foreign;

internal static partial class ScryptHashes
{
    private const double MaxBytes = 256 * 1024 * 1024;
    private const double MaxBytesOverAllLanes = 512 * 1024 * 1024;
    private const int MaxBlockSize = 32;
    private const int MaxLanes = 16;

    public static ForeignHash? ParseDjango(string text) =>
        Django().Match(text) is { Success: true } match
        && new Cost(match.Number("n"), match.Number("r"), match.Number("p")) is { IsValid: true } cost
            ? ForeignHash.Deriving("scrypt", cost.IsAffordable, match.Bytes("key"), (password, length) =>
                cost.Derive(password, Encoding.UTF8.GetBytes(match.Text("salt")), length)
            )
            : null;

    /// <summary>The salt is its hex digits as text, and the password is normalised first.</summary>
    public static ForeignHash? ParseBetterAuth(string text)
    {
        if (BetterAuth().Match(text) is not { Success: true } match)
            return null;

        return ForeignHash.Deriving(
            "Better Auth scrypt",
            isAffordable: true,
            Convert.FromHexString(match.Text("key")),
            (password, length) =>
            {
                // U+FFFE is the one well-formed character that .NET refuses to normalise.
                var normalized = string.Join(
                    '\uFFFE',
                    Encoding
                        .UTF8.GetString(password)
                        .Split('\uFFFE')
                        .Select(part => part.Normalize(NormalizationForm.FormKC))
                );
                return new Cost(16384, 16, 1).Derive(
                    Encoding.UTF8.GetBytes(normalized),
                    Encoding.ASCII.GetBytes(match.Text("salt")),
                    length
                );
            }
        );
    }

    /// <summary>
    /// Firebase's hash with its project's parameters, as Supabase writes it: the signer key, encrypted under the scrypt
    /// key.
    /// </summary>
    public static ForeignHash? ParseFirebase(string text)
    {
        if (
            Firebase().Match(text) is not { Success: true } match
            || (match.Bytes("ss"), match.Bytes("sk"), match.Bytes("salt"), match.Bytes("key"))
                is not
                ({ } separator, { } signerKey, { } salt, { } key)
            || key.Length != signerKey.Length
            || new Cost(1 << Math.Min(match.Number("n"), 30), match.Number("r"), match.Number("p"))
                is not { IsValid: true } cost
        )
        {
            return null;
        }

        return ForeignHash.Deriving("Firebase scrypt", cost.IsAffordable, key, (password, _) =>
        {
            var cipher = CipherUtilities.GetCipher("AES/CTR/NoPadding");
            cipher.Init(
                forEncryption: true,
                new ParametersWithIV(new KeyParameter(cost.Derive(password, [.. salt, .. separator], 32)), new byte[16])
            );
            return cipher.DoFinal(signerKey);
        });
    }

    [GeneratedRegex($@"^scrypt\$(?<n>{Count})\$(?<salt>[^$]+)\$(?<r>{Count})\$(?<p>{Count})\$(?<key>[^$]+)\z")]
    private static partial Regex Django();

    [GeneratedRegex(@"^(?<salt>[0-9a-f]{32}):(?<key>[0-9a-f]{128})\z")]
    private static partial Regex BetterAuth();

    [GeneratedRegex(
        $@"^\$fbscrypt\$v=1,n=(?<n>{Count}),r=(?<r>{Count}),p=(?<p>{Count}),"
            + @"ss=(?<ss>[^,$]*),sk=(?<sk>[^$]+)\$(?<salt>[^$]+)\$(?<key>[^$]+)\z"
    )]
    private static partial Regex Firebase();

    private sealed record Cost(int N, int R, int P)
    {
        // RFC 7914, section 2.
        public bool IsValid => N > 1 && int.IsPow2(N) && (R > 1 || N < 65536);

        public bool IsAffordable =>
            R <= MaxBlockSize
            && P <= MaxLanes
            && 128.0 * N * R <= MaxBytes
            && 128.0 * N * R * P <= MaxBytesOverAllLanes;

        public byte[] Derive(byte[] password, byte[] salt, int length) =>
            SCrypt.Generate(password, salt, N, R, P, length);
    }
}
