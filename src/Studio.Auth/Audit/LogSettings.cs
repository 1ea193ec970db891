using Studio.Auth.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Audit;

public static class LogSettings
{
    public static readonly DurationSetting AuditRetention = new("audit.retention_days", FromDays(365), FromDays(1), FromDays(3650),
        "Keep audit events for", "Older events are deleted.")
    {
        Unit = FromDays(1),
    };

    public static readonly DurationSetting RequestRetention = new("logs.retention_days", FromDays(14), FromDays(1), FromDays(3650),
        "Keep request and mail logs for", "Older entries are deleted, and with them any mail that could not be sent.")
    {
        Unit = FromDays(1),
    };

    public static readonly NumberSetting MaxRows = new("logs.max_rows", 500_000, 10, 100_000_000, "Most log rows",
        "Caps the request log, and the failed sign-ins in the audit log. Strangers can add to both.");

    public static readonly FlagSetting SuccessfulReads = new("logs.successful_reads", false, "Log successful reads",
        "Adds successful GET requests, which are mostly token checks. Writes, failures and impersonated requests are always logged.");

    public static readonly SettingGroup Group = new("logs", "Log retention", [AuditRetention, RequestRetention, MaxRows, SuccessfulReads]);
}
