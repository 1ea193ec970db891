using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Applications.Clients;

/// <summary>A confidential application has one secret, and during an overlap the one before it too.</summary>
internal static class ApplicationSecrets
{
    public static readonly TimeSpan LongestOverlap = TimeSpan.FromDays(90);

    public static bool HasSecret(this Application application, string secret, DateTime now)
    {
        var hash = RandomToken.Hash(secret);
        return RandomToken.Matches(application.SecretHash, hash)
            || (application.OverlapEnd(now) is not null && RandomToken.Matches(application.PreviousSecretHash, hash));
    }

    /// <summary>Null unless the previous secret still works.</summary>
    public static DateTime? OverlapEnd(this Application application, DateTime now) =>
        application.PreviousSecretExpiresAt > now ? application.PreviousSecretExpiresAt : null;

    /// <summary>Call it before the secret is replaced.</summary>
    public static void StartOverlap(this Application application, DateTime until)
    {
        application.PreviousSecretHash = application.SecretHash;
        application.PreviousSecretExpiresAt = until;
    }

    public static void EndOverlap(this Application application)
    {
        application.PreviousSecretHash = null;
        application.PreviousSecretExpiresAt = null;
    }
}
