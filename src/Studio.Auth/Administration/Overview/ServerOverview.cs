using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Overview;

public enum FirstStep
{
    FirstUser,
    AppName,
    AppAddress,
    MailServer,
    Provider,
}

public sealed record ChecklistItem(FirstStep Step, bool Done);

/// <param name="Health">Worst first.</param>
/// <param name="Checklist">Only the admin API gives it, for the programs that read it.</param>
public sealed record OverviewReport(
    UsageFigures Usage,
    IReadOnlyList<HealthFinding> Health,
    IReadOnlyList<FirstRunItem> FirstRun,
    IReadOnlyList<ChecklistItem> Checklist
);

[Service]
public sealed class ServerOverview(
    UsageCounter counter,
    IEnumerable<IHealthRule> rules,
    FirstRun firstRun,
    LiveSettings settings,
    Mailer mailer,
    ProviderDirectory providers
)
{
    public async Task<Result<OverviewReport>> ReadAsync(Caller admin)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var usage = await counter.ReadAsync();
        var findings = await Task.WhenAll(rules.Select(rule => rule.CheckAsync()));
        var health = findings
            .OfType<HealthFinding>()
            .OrderBy(finding => finding.Level)
            .ThenBy(finding => finding.Code)
            .ToList();
        return new OverviewReport(
            usage,
            health,
            await firstRun.ReadAsync(health),
            [
                new(FirstStep.FirstUser, usage.Users > 0),
                new(FirstStep.AppName, settings.Get(AppSettings.Name) != AppSettings.Name.DefaultText),
                new(FirstStep.AppAddress, settings.Get(AppSettings.Url).Length > 0),
                new(FirstStep.MailServer, mailer.Route is MailRoute.Smtp),
                new(FirstStep.Provider, providers.Offered().Count > 0),
            ]
        );
    }
}
