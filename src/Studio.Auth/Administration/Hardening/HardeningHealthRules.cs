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
                $"{amount} looser than the Hardening page advises. It applies them in one step."
            );
    }
}

[Service]
public sealed class AdminFactorRule(Store store) : IHealthRule
{
    public const string Code = "admins_without_factor";

    private const int MostNamed = 3;

    public async Task<HealthFinding?> CheckAsync()
    {
        var admins = await store.ReadAsync(db => Lacking(db).OrderBy(admin => admin.Email).ToListAsync());
        if (admins.Count == 0)
            return null;

        var title =
            admins.Count == 1 ? "An admin has no second factor" : $"{admins.Count} admins have no second factor";
        var named = string.Join(", ", admins.Take(MostNamed).Select(admin => admin.Email));
        var others = admins.Count > MostNamed ? " and others" : "";
        var advice =
            $"A password alone opens the Studio for {named}{others}. " + "Each admin adds one under Your account.";
        return new(Code, HealthLevel.Risky, title, advice) { AccountIds = admins.ConvertAll(admin => admin.Id) };
    }

    internal static Task<int> CountAsync(StudioDb db) => Lacking(db).CountAsync();

    private static IQueryable<Account> Lacking(StudioDb db) =>
        db.Accounts.Where(account =>
            account.Collection == BuiltInCollections.Admins
            && !account.Disabled
            && !db.SecondFactors.Any(factor => factor.AccountId == account.Id)
        );
}
