using Studio.Auth.Accounts.Callers;

namespace Studio.Auth.Applications.ForwardAuth;

/// <summary>
/// What a proxy asks of a caller before it lets them through to an app. It is judged on the account as it is now, not
/// on the token.
/// </summary>
/// <param name="Role">One role, or several separated by commas, of which the account needs one.</param>
/// <param name="Collection">By default <c>users</c>.</param>
/// <param name="Verified">The address must be verified.</param>
/// <param name="Guests">Guests pass too.</param>
public sealed record AccessConditions(
    string? Role = null,
    string? Collection = null,
    bool? Verified = null,
    bool? Guests = null
)
{
    public string[] AnyOfRoles() => Role?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    public Failure? Refuse(Caller caller)
    {
        var account = caller.Account;
        if (!caller.IsUserOf(Collection ?? BuiltInCollections.Users))
            return Unmet("is not of this collection");
        if (account.IsGuest && Guests is not true)
            return Unmet("is a guest");
        if (Verified is true && !account.Verified)
            return Unmet("has no verified email address");
        if (Role is not null && !AnyOfRoles().Any(account.Roles.Contains))
            return Unmet("lacks the role");
        return null;
    }

    private static Failure Unmet(string problem) =>
        ForwardAuthFailures.ConditionNotMet with
        {
            Message = $"This account {problem}.",
        };
}
