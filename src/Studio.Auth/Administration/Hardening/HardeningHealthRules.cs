using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Administration.Overview;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Administration.Hardening;

[Service]
public sealed class HardeningRule(Store store, LiveSettings settings, PublicAddress address) : IHealthRule
{
    public const string Code = "not_hardened";

    public async Task<HealthFinding?> CheckAsync()
    {
        if (address.IsLoopback)
            return null;

        // A pinned value is the operator's decision, and the Studio could not change it.
        var current = settings.Current;
        var loose = StrictValues
            .All.Where(value => !value.Holds(current) && current.PinOf(value.Setting) is null)
            .ToList();

        // That admins lack a factor is a finding of its own.
        if (
            loose is [var only]
            && only.Setting == AdminFactorSettings.RequireSecondFactor
            && await store.ReadAsync(AdminFactorRule.CountAsync) > 0
        )
        {
            return null;
        }

        var amount = loose.Count == 1 ? "1 setting is" : $"{loose.Count} settings are";
        return loose.Count == 0
            ? null
            : new(
                Code,
                HealthLevel.Risky,
                "This public server is not hardened",
                $"{amount} looser than the Security page advises. It applies them in one step."
            );
    }
}

[Service]
public sealed class AdminFactorRule(Store store) : IHealthRule
{
    public const string Code = "admins_without_factor";

    public async Task<HealthFinding?> CheckAsync()
    {
        var count = await store.ReadAsync(CountAsync);
        var title = count == 1 ? "An admin has no second factor" : $"{count} admins have no second factor";
        return count == 0
            ? null
            : new(
                Code,
                HealthLevel.Risky,
                title,
                "A password alone opens the Studio. Each admin sets one up in their own account."
            );
    }

    internal static Task<int> CountAsync(StudioDb db) =>
        db.Accounts.CountAsync(account =>
            account.Collection == BuiltInCollections.Admins
            && !account.Disabled
            && !db.SecondFactors.Any(factor => factor.AccountId == account.Id)
        );
}
