using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Platform.Audit;

public static class LogSettings
{
    public static readonly DurationSetting AuditRetention = new(
        "audit.retention_days",
        FromDays(365),
        FromDays(1),
        FromDays(3650),
        "Keep audit events for",
        "Older events are deleted."
    )
    {
        Unit = FromDays(1),
    };

    public static readonly DurationSetting RequestRetention = new(
        "logs.retention_days",
        FromDays(14),
        FromDays(1),
        FromDays(3650),
        "Keep request and mail logs for",
        "Older entries are deleted, and with them any mail that could not be sent."
    )
    {
        Unit = FromDays(1),
    };

    public static readonly NumberSetting MaxRows = new(
        "logs.max_rows",
        500_000,
        10,
        100_000_000,
        "Most log rows",
        "Caps each of these: the request log, failed sign-ins in the audit log, "
            + "wrong guesses at unknown addresses, unfinished sign-ins, "
            + "and the queues and logs of mail, SMS and webhooks. The oldest entries go."
    );

    public static readonly NumberSetting MaxUserEvents = new(
        "audit.max_rows",
        5_000_000,
        100,
        1_000_000_000,
        "Most audit events",
        "Caps the events that users and strangers cause. Whoever caused the most loses their oldest first. "
            + "Admins' events do not count."
    );

    public static readonly NumberSetting MaxMegabytes = new(
        "logs.max_megabytes",
        4096,
        1,
        1_000_000,
        "Most megabytes for each log",
        "Caps those audit events, unfinished sign-ins, and each queue and log of mail, SMS and webhooks. "
            + "Sizes are estimated from the text that is stored."
    );

    public static readonly FlagSetting SuccessfulReads = new(
        "logs.successful_reads",
        false,
        "Log successful reads",
        "Adds successful GET requests, which are mostly token checks. "
            + "Writes, failures and impersonated requests are always logged."
    );
}
