using System.Globalization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Administration.Hardening;

/// <summary>
/// Applies the strict values as one revision of the settings. It loosens nothing, and never shuts out the admin who
/// asks.
/// </summary>
[Service]
public sealed class ServerHardening(
    Store store,
    LiveSettings settings,
    SettingsEditor editor,
    SettingsImpact impact,
    TimeProvider clock
)
{
    // Time enough to read the reply, and to roll it back.
    private static readonly TimeSpan TimeToReconsider = TimeSpan.FromMinutes(15);

    public async Task<Result<HardeningReport>> ReadAsync(Caller admin) =>
        admin.Lacks(Permission.View)
        ?? (Result<HardeningReport>)
            await store.ReadAsync(async db => await ReportAsync(db, await DescribeAdminAsync(db, admin)));

    public async Task<Result<HardeningDone>> HardenAsync(Caller admin)
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;

        var source = admin.CameByCookie ? SettingSource.Studio : SettingSource.Api;
        return await editor.WriteAsAsync(admin, async transaction =>
            await ApplyAsync(transaction, await DescribeAdminAsync(transaction.Db, admin), source)
        );
    }

    /// <summary>For set-up, whose admin has no second factor yet.</summary>
    internal Task<Result<HardeningDone>> HardenNewServerAsync(Transaction transaction) =>
        ApplyAsync(
            transaction,
            new(HasFactor: false, PassedFactor: false, SignedInFor: TimeSpan.Zero),
            SettingSource.Studio
        );

    private async Task<Result<HardeningDone>> ApplyAsync(
        Transaction transaction,
        AskingAdmin admin,
        SettingSource source
    )
    {
        await transaction.Db.LockAsync(SettingsEditor.LockName);
        var before = await ReportAsync(transaction.Db, admin);
        if (before.Ready.Count == 0)
            return new HardeningDone(null, before, before);

        var values = before.Ready.ToDictionary(value => value.Setting.Key, string? (value) => value.Strict);
        if ((await editor.ApplyAsync(transaction, values, new(source))).Failure is { } refused)
            return refused;

        // The revision gets its number here.
        await transaction.Db.SaveChangesAsync();
        var revision = await transaction.Db.SettingRevisions.MaxAsync(row => row.Id);
        var after = await ReportAsync(transaction.Db, admin);
        transaction.Audit(
            HardeningAuditActions.Hardened,
            details: new
            {
                Revision = revision,
                Changed = values.Keys,
                Left = after.Left.Select(left => left.Code),
            }
        );
        return new HardeningDone(revision, before, after);
    }

    private async Task<HardeningReport> ReportAsync(StudioDb db, AskingAdmin admin)
    {
        var current = await settings.LoadAsync(db);
        var values = StrictValues
            .Topics.SelectMany(topic => topic.Values.Select(value => Describe(topic, value, current, admin)))
            .ToList();
        var hardened = current.With(
            values
                .Where(value => value.State is StrictState.Ready)
                .ToDictionary(value => value.Setting, value => value.Strict)
        );

        List<LeftToDo> left =
        [
            .. values
                .Where(value => value.Obstacle is not null)
                .Select(value => new LeftToDo(value.Setting.Key, $"{value.Obstacle}")),
        ];
        if (await WeakFactorsAsync(db) is { } weakFactors)
            left.Add(weakFactors);
        if (await UnlistedApplicationsAsync(db) is { } unlisted)
            left.Add(unlisted);
        return new(values, await impact.CountAsync(db, current, hardened), left);
    }

    private static StrictValueView Describe(
        StrictTopic topic,
        StrictValue value,
        SettingsSnapshot current,
        AskingAdmin admin
    )
    {
        var setting = value.Setting;
        var view = new StrictValueView(
            topic.Title,
            setting,
            current.TextOf(setting),
            value.Text,
            value.Protects,
            value.MayBreak,
            StrictState.Ready,
            null
        );
        if (value.Holds(current))
            return view with { State = StrictState.InForce };
        if (current.PinOf(setting) is { } pin)
        {
            return view with
            {
                State = StrictState.Pinned,
                Obstacle = $"Remove the environment variable {pin.Variable}, or set it to {value.Text}.",
            };
        }
        return ObstacleTo(setting, admin) is { } obstacle
            ? view with
            {
                State = StrictState.HeldBack,
                Obstacle = obstacle,
            }
            : view;
    }

    private static string? ObstacleTo(Setting setting, AskingAdmin admin)
    {
        if (setting == AdminFactorSettings.RequireSecondFactor && !admin.HasFactor)
            return "Set up a second factor for your own account, then harden again to require one of every admin.";
        if (setting == AdminFactorSettings.RequireSecondFactor && !admin.PassedFactor)
            return "Sign in again with your second factor, then harden again to require one of every admin.";
        if (
            setting == SessionAgeSettings.Admins
            && admin.SignedInFor + TimeToReconsider > StrictValues.LongestAdminSession
        )
        {
            return "The limit on admins' sessions would end yours. Sign in again, then harden again.";
        }
        return null;
    }

    // Removing a factor for them would leave them with less, so they keep it.
    private static async Task<LeftToDo?> WeakFactorsAsync(StudioDb db)
    {
        var count = await db
            .SecondFactors.Where(factor => factor.Kind == FactorKind.Sms || factor.Kind == FactorKind.Email)
            .Select(factor => factor.AccountId)
            .Distinct()
            .CountAsync();
        var accounts = string.Create(
            CultureInfo.InvariantCulture,
            $"{count:N0} account{(count == 1 ? " gets" : "s get")}"
        );
        return count == 0
            ? null
            : new(
                "sent_code_factors",
                $"{accounts} codes by SMS or email. Ask them to move to an authenticator app or a passkey."
            );
    }

    private static async Task<LeftToDo?> UnlistedApplicationsAsync(StudioDb db)
    {
        var count = await db.Applications.CountAsync(application => application.GrantTypes == null);
        var applications = count == 1 ? "1 application has" : $"{count} applications have";
        return count == 0
            ? null
            : new(
                "applications_without_grants",
                $"{applications} no list of grants. List the grants and standard scopes that each one needs."
            );
    }

    // An API key has no session, so only its admin's having a factor counts.
    private async Task<AskingAdmin> DescribeAdminAsync(StudioDb db, Caller admin) =>
        new(
            HasFactor: await db.HasSecondFactorAsync(admin.Account.Id),
            PassedFactor: admin.Session is not { SecondFactorAt: null },
            SignedInFor: clock.Now() - admin.Session?.AuthenticatedAt ?? TimeSpan.Zero
        );

    private sealed record AskingAdmin(bool HasFactor, bool PassedFactor, TimeSpan SignedInFor);
}
