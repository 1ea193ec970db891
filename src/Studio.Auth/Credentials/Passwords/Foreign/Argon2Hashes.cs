using System.Text.RegularExpressions;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Parameters;
using static Studio.Auth.Credentials.Passwords.Foreign.HashText;

namespace Studio.Auth.Credentials.Passwords.Foreign;

/// <summary>
/// Argon2 as a PHC string, bare or behind Django's prefix. BouncyCastle has the variants that libsodium lacks.
/// </summary>
internal static partial class Argon2Hashes
{
    private const int MaxKibibytes = 256 * 1024;
    private const long MaxKibibytesOverAllPasses = 1024 * 1024;
    private const int MaxLanes = 16;

    public static ForeignHash? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match || match.Bytes("salt") is not { Length: >= 8 } salt)
            return null;
        var memory = match.Number("m");
        var passes = match.Number("t");
        var lanes = match.Number("p");
        if (memory < 8L * lanes)
            return null;

        var isAffordable =
            memory <= MaxKibibytes && (long)memory * passes <= MaxKibibytesOverAllPasses && lanes <= MaxLanes;
        return ForeignHash.Deriving("Argon2", isAffordable, match.Bytes("key"), (password, length) =>
        {
            var generator = new Argon2BytesGenerator();
            generator.Init(
                new Argon2Parameters.Builder(
                    match.Text("type") == "id" ? Argon2Parameters.Argon2id : Argon2Parameters.Argon2i
                )
                    .WithVersion(match.Text("v") == "19" ? Argon2Parameters.Version13 : Argon2Parameters.Version10)
                    .WithMemoryAsKB(memory)
                    .WithIterations(passes)
                    .WithParallelism(lanes)
                    .WithSalt(salt)
                    .Build()
            );
            var key = new byte[length];
            generator.GenerateBytes(password, key);
            return key;
        });
    }

    [GeneratedRegex(
        $@"^(argon2)?\$argon2(?<type>id?)\$(v=(?<v>16|19)\$)?m=(?<m>{Count}),t=(?<t>{Count}),p=(?<p>{Count})"
            + @"\$(?<salt>[^$]+)\$(?<key>[^$]+)\z"
    )]
    private static partial Regex Pattern();
}
