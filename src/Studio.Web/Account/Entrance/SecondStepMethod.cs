using Studio.Auth.SecondFactors;
using Studio.Web.Account.Controls;

namespace Studio.Web.Account.Entrance;

/// <summary>One way to answer a challenge. A new kind of factor adds a row to <see cref="All"/>.</summary>
/// <param name="Name">As the core lists it in a challenge.</param>
/// <param name="Offer">The link that switches to it.</param>
/// <param name="Fields">The component with its inputs.</param>
internal sealed record SecondStepMethod(string Name, string Offer, string Prompt, Type Fields, Func<Visit, FactorAnswer> Read)
{
    /// <summary>In order of preference.</summary>
    public static readonly IReadOnlyList<SecondStepMethod> All =
    [
        new("totp", "Use your authenticator app", "Enter the code from your authenticator app.", typeof(AppCodeField), visit => new(visit.Posted("code"))),
        new("recovery_code", "Use a recovery code", "Enter one of the recovery codes that you saved. Each works once.", typeof(RecoveryCodeField),
            visit => new(RecoveryCode: visit.Posted("recovery_code"))),
    ];
}
