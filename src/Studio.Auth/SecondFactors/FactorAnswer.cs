namespace Studio.Auth.SecondFactors;

/// <summary>What a user offers as their second factor.</summary>
/// <param name="Code">From their authenticator app.</param>
public sealed record FactorAnswer(string? Code = null, string? RecoveryCode = null)
{
    public static readonly FactorAnswer None = new();

    internal bool IsGiven => !string.IsNullOrWhiteSpace(Code) || IsRecoveryCode;

    internal bool IsRecoveryCode => !string.IsNullOrWhiteSpace(RecoveryCode);

    /// <summary>Where an answer is required, there must be exactly one.</summary>
    internal Failure? Problem() =>
        !IsGiven ? Failures.Invalid("code", "is required, or recovery_code in its place")
        : IsRecoveryCode && !string.IsNullOrWhiteSpace(Code) ? Failures.Invalid("code", "must not be sent together with recovery_code")
        : null;
}
