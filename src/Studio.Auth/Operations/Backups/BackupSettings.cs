using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Operations.Backups;

public static class BackupSettings
{
    public static readonly FlagSetting Scheduled = new(
        "backups.enabled",
        false,
        "Back up on a schedule",
        "The first backup is made within a minute. It works only with SQLite."
    );

    public static readonly NumberSetting IntervalHours = new(
        "backups.interval_hours",
        24,
        1,
        720,
        "Hours between backups",
        "Counted from the last scheduled backup."
    );

    public static readonly NumberSetting Keep = new(
        "backups.keep",
        7,
        1,
        1000,
        "Backups to keep",
        "Older scheduled backups are deleted after each new one. Those made by hand stay."
    );

    public static readonly FlagSetting MadeElsewhere = new(
        "backups.made_elsewhere",
        false,
        "Another tool backs up this server",
        "Turn on once something else, such as pg_dump or disk snapshots, copies the database and the master key. "
            + "The Overview then stops warning that there is no backup."
    );
}
