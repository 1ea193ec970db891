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
        "Keep other logs for",
        "The logs of requests, emails, SMS and webhooks. "
            + "Older entries are deleted, along with any message that could not be sent."
    )
    {
        Unit = FromDays(1),
    };

    public static readonly NumberSetting MaxRows = new(
        "logs.max_rows",
        500_000,
        10,
        100_000_000,
        "Most entries in each log",
        "Applies to each of these: requests, failed sign-ins, wrong guesses at unknown email addresses, "
            + "unfinished sign-ins, and the queues and logs of emails, SMS and webhooks. "
            + "The oldest entries are deleted first."
    );

    public static readonly NumberSetting MaxUserEvents = new(
        "audit.max_rows",
        5_000_000,
        100,
        1_000_000_000,
        "Most audit events",
        "Counts the events that users and visitors cause, not those of admins. "
            + "Whoever caused the most loses their oldest first."
    );

    public static readonly NumberSetting MaxMegabytes = new(
        "logs.max_megabytes",
        4096,
        1,
        1_000_000,
        "Most megabytes for each log",
        "Applies to those audit events, unfinished sign-ins, and each queue and log of emails, SMS and "
            + "webhooks. Sizes are estimates."
    );

    public static readonly FlagSetting SuccessfulReads = new(
        "logs.successful_reads",
        false,
        "Log successful reads",
        "Also logs GET requests that succeed, which are mostly token checks. "
            + "Changes, failures and impersonated requests are always logged."
    );
}
