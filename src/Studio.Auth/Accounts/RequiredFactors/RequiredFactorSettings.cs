using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Accounts.RequiredFactors;

public static class RequiredFactorSettings
{
    public const string EveryCollection = "*";

    public static readonly ListSetting Collections = new(
        "second_factor.required_collections",
        "Required in collections",
        "Every user in these collections must have a second factor. Guests are exempt."
    )
    {
        Wildcard = EveryCollection,
        Check = entry => entry == EveryCollection ? null : CollectionSchema.NameProblem(entry),
    };

    public static readonly ListSetting Roles = new(
        "second_factor.required_roles",
        "Required for roles",
        "Users with one of these roles must have a second factor, in any collection."
    )
    {
        Check = entry => AccountLimits.RolesProblem([entry]) is null ? null : "is too long for a role",
    };

    public static readonly NumberSetting GraceDays = new(
        "second_factor.grace_days",
        7,
        0,
        365,
        "Grace period in days",
        "How long a user has to set one up, from the day that it is first required of them. "
            + "After that, signing in leads to the set-up, and their sessions and API keys are refused until it is "
            + "done."
    );

    /// <summary>A misspelt name would protect nobody, and nothing would show it.</summary>
    internal static async Task<Failure?> RefuseUnknownCollectionAsync(StudioDb db, Dictionary<Setting, string> changes)
    {
        if (!changes.TryGetValue(Collections, out var text))
            return null;

        var known = await db.Collections.Select(collection => collection.Name).ToListAsync();
        return Collections.Read(text).Except([EveryCollection, .. known]).FirstOrDefault() is { } name
            ? Failures.Invalid(Collections.Key, $"has the entry \"{name}\", which is not a collection")
            : null;
    }
}
