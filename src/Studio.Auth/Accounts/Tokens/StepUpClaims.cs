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
            (claims["step_up"], claims["step_up_exp"], claims["step_up_partial"]) = (
                true,
                expiresAt.ToUnixSeconds(),
                proof is StepUpProof.Partial
            );
        }
    }

    public static StepUpProof StepUp(this JsonWebToken jwt) =>
        !jwt.TryGetPayloadValue("step_up_partial", out bool partial) ? StepUpProof.None
        : partial ? StepUpProof.Partial
        : StepUpProof.Full;
}
