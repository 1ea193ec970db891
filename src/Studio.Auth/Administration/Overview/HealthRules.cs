using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.ByMail;
using static Studio.Auth.Administration.Overview.HealthLevel;

namespace Studio.Auth.Administration.Overview;

[Service]
public sealed class MaintenanceRule(LiveSettings settings) : ConfigurationRule
{
    protected override HealthFinding? Check() =>
        settings.Get(AppSettings.Maintenance)
            ? new(
                "maintenance",
                Broken,
                "Maintenance mode is on",
                "Nobody can sign in, and the APIs return 503, until you turn it off.",
                AppSettings.Maintenance
            )
            : null;
}

[Service]
public sealed class SignInMethodRule(LiveSettings settings, ProviderDirectory providers) : ConfigurationRule
{
    private static readonly FlagSetting[] Methods =
    [
        PasswordSettings.Enabled,
        MailSignInSettings.MagicLink,
        MailSignInSettings.EmailCode,
        PasskeySettings.SignIn,
    ];

    protected override HealthFinding? Check() =>
        Methods.Any(settings.Get) || providers.Offered().Count > 0
            ? null
            : new(
                "no_sign_in_method",
                Broken,
                "Every way to sign in is off",
                "Turn on at least one.",
                PasswordSettings.Enabled
            );
}

[Service]
public sealed class MailServerRule(Mailer mailer) : ConfigurationRule
{
    protected override HealthFinding? Check() =>
        mailer.Route is MailRoute.Nowhere
            ? new(
                "no_mail_server",
                Broken,
                "No mail server is set up",
                "Users cannot verify an email address, reset a password or sign in by email until you add one.",
                SmtpSettings.Host
            )
            : null;
}

[Service]
public sealed class MailDeliveryRule(Store store, TimeProvider clock) : IHealthRule
{
    public const string Code = "mail_failing";

    private const int Sample = 200;

    public async Task<HealthFinding?> CheckAsync()
    {
        var since = clock.Now().AddDays(-1);
        var latest = await store.ReadAsync(db =>
            db.Outbox.Where(message => message.CreatedAt > since)
                .OrderByDescending(message => message.CreatedAt)
                .ThenByDescending(message => message.Id)
                .Take(Sample)
                .Where(message => message.Channel == OutboxChannel.Mail && message.Attempts > 0)
                .Select(message => message.LastError)
                .ToListAsync()
        );
        var errors = latest.OfType<string>().ToList();

        // A mistyped address now and then is no fault of the server's.
        return errors.Count * 4 > latest.Count
            ? new(
                Code,
                Broken,
                "Emails are not getting through",
                $"{errors.Count} of the last {latest.Count} failed. The latest: {errors[0]}"
            )
            : null;
    }
}

[Service]
public sealed class PublicAddressRule(PublicAddress address) : ConfigurationRule
{
    protected override HealthFinding? Check() =>
        address.IsLoopback || address.Url.Scheme == Uri.UriSchemeHttps
            ? null
            : new(
                "plain_http",
                Risky,
                "This server's URL is plain http",
                "Passwords and tokens travel in clear text. "
                    + "Put it behind a TLS proxy, and set STUDIO_PUBLIC_URL to the https URL."
            );
}

[Service]
public sealed class RateLimitRule(LiveSettings settings) : ConfigurationRule
{
    protected override HealthFinding? Check() =>
        settings.Get(TrafficSettings.RateLimit)
            ? null
            : new(
                "no_rate_limits",
                Risky,
                "Rate limits are off",
                "Anyone can try passwords on one account after another. Turn them on.",
                TrafficSettings.RateLimit
            );
}

[Service]
public sealed class TokenLifetimeRule(LiveSettings settings) : ConfigurationRule
{
    protected override HealthFinding? Check() =>
        settings.Get(LifetimeSettings.Access) > TimeSpan.FromDays(1)
            ? new(
                "long_access_tokens",
                Risky,
                "Access tokens last more than a day",
                "An API that checks only the signature accepts a revoked token for that long. Shorten them.",
                LifetimeSettings.Access
            )
            : null;
}

[Service]
public sealed class SmsCountryRule(SmsSender sender, LiveSettings settings) : ConfigurationRule
{
    protected override HealthFinding? Check() =>
        sender.IsConfigured && settings.Get(SmsSettings.CallingCodes).Count == 0
            ? new(
                "sms_to_any_country",
                Risky,
                "SMS goes to every country",
                "Fraudsters can run up your bill with costly numbers. List the calling codes that you serve.",
                SmsSettings.CallingCodes
            )
            : null;
}
