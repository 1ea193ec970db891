using System.Buffers.Binary;
using System.Buffers.Text;
using System.Security.Cryptography;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>A refresh token's own account of itself, not yet checked.</summary>
internal sealed record PresentedRefreshToken(Guid SessionId, int Generation, string Text);

/// <summary>
/// A refresh token is its session's id, a generation number and an HMAC over both. Nothing is stored per token, yet
/// every earlier one is still recognised as a reuse. Forging one takes the master key and the session's row together.
/// </summary>
[Service]
public sealed class RefreshTokens(MasterKey masterKey)
{
    private const string Purpose = "refresh_token";
    private const int IdSize = 16;
    private const int HeaderSize = IdSize + sizeof(int);
    private const int TokenSize = HeaderSize + HMACSHA256.HashSizeInBytes;

    private readonly Lazy<byte[]> currentKey = new(() => masterKey.Derive(Purpose));

    internal static PresentedRefreshToken? Parse(string text)
    {
        if (!Base64Url.IsValid(text, out var size) || size != TokenSize)
            return null;

        var bytes = Base64Url.DecodeFromChars(text).AsSpan();
        return new(
            new Guid(bytes[..IdSize], bigEndian: true),
            BinaryPrimitives.ReadInt32BigEndian(bytes[IdSize..]),
            text
        );
    }

    /// <summary>The session's current token. The first call gives the session its salt.</summary>
    internal string Current(Session session)
    {
        session.RefreshSalt ??= RandomNumberGenerator.GetBytes(16);
        return Write(currentKey.Value, session.Id, session.RefreshGeneration, session.RefreshSalt);
    }

    /// <summary>Whether this session ever issued the token.</summary>
    internal bool WasIssued(Session session, PresentedRefreshToken token)
    {
        if (session.RefreshSalt is not { } salt || token.Generation > session.RefreshGeneration)
            return false;

        bool IsUnder(byte[] key) => RandomToken.Matches(Write(key, session.Id, token.Generation, salt), token.Text);

        // A retired key vouches only for tokens of its own time, so whoever has it cannot make a later one.
        return IsUnder(currentKey.Value)
            || masterKey.Retired.Any(retired =>
                IssuedNoEarlierThan(session, token.Generation) <= retired.RetiredAt
                && IsUnder(retired.Root.Derive(Purpose))
            );
    }

    /// <summary>Exact for the last few generations. An earlier one can only count as a reuse.</summary>
    private static DateTime IssuedNoEarlierThan(Session session, int generation)
    {
        var behind = (long)session.RefreshGeneration - generation;
        return behind < session.RecentRotations.Count
            ? Clock.FromUnixMilliseconds(session.RecentRotations[^((int)behind + 1)])
            : session.CreatedAt;
    }

    private static string Write(byte[] key, Guid sessionId, int generation, byte[] salt)
    {
        var header = new byte[HeaderSize];
        sessionId.TryWriteBytes(header, bigEndian: true, out _);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(IdSize), generation);
        byte[] message = [.. header, .. salt];
        return Base64Url.EncodeToString([.. header, .. HMACSHA256.HashData(key, message)]);
    }
}
