using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using static System.TimeSpan;

namespace Studio.Auth.Messaging.Mail;

/// <summary>How long a mail can open an account.</summary>
public static class MailedLinkSettings
{
    public static readonly DurationSetting MaxAge = new(
        "links.max_age_seconds",
        FromHours(1),
        FromMinutes(2),
        FromHours(1),
        "Longest lifetime of a link or code",
        "Lower it to shorten password reset links (1 hour), magic links (30 minutes), recovery requests (15 "
            + "minutes) and sign-in codes (10 minutes)."
    );

    public static readonly DurationSetting Invitation = new(
        "links.invite_ttl_seconds",
        FromDays(7),
        FromHours(1),
        FromDays(7),
        "Links to invited users expire after",
        "The link that lets a user choose a password after an admin has invited them."
    );

    public static readonly FlagSetting NewestOnly = new(
        "links.newest_only",
        false,
        "Only the newest link works",
        "Asking for a new magic link or password reset link cancels the earlier ones."
    );

    internal static TicketPurpose<TPayload> Shortened<TPayload>(
        this TicketPurpose<TPayload> purpose,
        LiveSettings settings
    ) => purpose.Lifetime > settings.Get(MaxAge) ? purpose with { Lifetime = settings.Get(MaxAge) } : purpose;
}
