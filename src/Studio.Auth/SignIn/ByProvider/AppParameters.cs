using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>The state and PKCE values that an app brings to either flow.</summary>
internal static class AppParameters
{
    public const int MaxUrlLength = 2000;

    private const int MaxStateLength = 1024;

    public static Failure? Problem(string? state, string? codeChallenge)
    {
        if (state?.LabelProblem(MaxStateLength) is { } problem)
            return Failures.Invalid("state", problem);
        if (codeChallenge is not null && !Pkce.IsChallenge(codeChallenge))
            return Failures.Invalid("code_challenge", "must be the base64url SHA-256 of a code verifier");
        return null;
    }

    /// <summary>
    /// A verifier where no challenge was made is refused too: someone may have stripped the challenge.
    /// </summary>
    public static bool VerifierFits(string? challenge, string? verifier) =>
        challenge is null ? string.IsNullOrEmpty(verifier) : verifier is not null && Pkce.Matches(challenge, verifier);
}
