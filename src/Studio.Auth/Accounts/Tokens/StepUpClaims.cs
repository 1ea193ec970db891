using System.Text.Json.Nodes;
using Microsoft.IdentityModel.JsonWebTokens;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>What was proved to get a token.</summary>
public enum StepUpProof
{
    /// <summary>It is no step-up token.</summary>
    None,

    /// <summary>Only the password, of an account that also has a second factor.</summary>
    Partial,

    /// <summary>The second factor, or the password of an account that has none.</summary>
    Full,
}

internal static class StepUpClaims
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(5);

    public static void AddStepUp(this JsonObject claims, StepUpProof proof, DateTime expiresAt)
    {
        if (proof is not StepUpProof.None)
        {
            claims["step_up"] = true;
            claims["step_up_exp"] = expiresAt.ToUnixSeconds();
            claims["step_up_partial"] = proof is StepUpProof.Partial;
        }
    }

    public static StepUpProof StepUp(this JsonWebToken jwt)
    {
        if (!jwt.TryGetPayloadValue("step_up_partial", out bool partial))
            return StepUpProof.None;
        if (partial)
            return StepUpProof.Partial;
        return StepUpProof.Full;
    }
}
