using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Messaging.Webhooks;
using Studio.Auth.Operations.Backups;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth;

// Protecting and running the server.
public static partial class SettingGroups
{
    public static readonly SettingGroup Passwords = new(
        "passwords",
        "Passwords and lockout",
        "Which passwords users may choose, and how their accounts are protected from guessing and theft.",
        [
            new(
                "Password rules",
                [
                    PasswordSettings.MinLength,
                    PasswordSettings.RefuseCommon,
                    PasswordSettings.ContextWords,
                    PasswordSettings.CheckBreached,
                    PasswordSettings.BreachApiUrl,
                ]
            ),
            new("Lockout", [LockoutSettings.Attempts, LockoutSettings.Duration]),
            new(
                "Account protection",
                [GateSettings.NewDeviceNotice, ProofSettings.RequireFreshProof, ProofSettings.ToEndSessions]
            ),
        ]
    );

    public static readonly SettingGroup RateLimits = new(
        "rate-limits",
        "Rate limits",
        "How many requests one IP address may send before it has to wait.",
        [
            new(
                "Requests from one IP address",
                [TrafficSettings.RateLimit, TrafficSettings.RateRules, TrafficSettings.UserWrites]
            ),
        ]
    );

    public static readonly SettingGroup General = new(
        "general",
        "General",
        "Where your app runs, and switches for the whole server.",
        [
            new("Your app", [AppSettings.Url]),
            new("Maintenance", [AppSettings.Maintenance]),
            new("Webhooks", [WebhookSettings.AllowPrivateTargets]),
        ]
    );

    public static readonly SettingGroup Admins = new(
        "admins",
        "Admins",
        "Who can use the Studio, and how they sign in.",
        [new("Admin sign-in", [AdminFactorSettings.RequireSecondFactor])]
    );

    public static readonly SettingGroup Backups = new(
        "backups",
        "Backups",
        "The database and its keys in one file, made while the server keeps running.",
        [
            new("Schedule", [BackupSettings.Scheduled, BackupSettings.IntervalHours, BackupSettings.Keep]),
            new("Other backups", [BackupSettings.MadeElsewhere]),
        ]
    );

    public static readonly SettingGroup Logs = new(
        "logs",
        "Retention",
        "How long the logs are kept, and how large they may grow.",
        [
            new(
                "What is kept",
                [LogSettings.AuditRetention, LogSettings.RequestRetention, LogSettings.SuccessfulReads]
            ),
            new(
                "Size limits",
                "They stop a flood of requests from filling the disk.",
                [LogSettings.MaxRows, LogSettings.MaxUserEvents, LogSettings.MaxMegabytes]
            ),
        ]
    );
}
