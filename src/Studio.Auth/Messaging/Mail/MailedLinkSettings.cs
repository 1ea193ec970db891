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
        "Longest life of a link or code",
        "Shortens magic links (30 minutes), reset links (1 hour), "
            + "sign-in codes (10 minutes) and recovery requests (15 minutes)."
    );

    public static readonly DurationSetting Invitation = new(
        "links.invite_ttl_seconds",
        FromDays(7),
        FromHours(1),
        FromDays(7),
        "Life of an invited user's link",
        "The link with which a user whom an admin invited chooses a password."
    );

    public static readonly FlagSetting NewestOnly = new(
        "links.newest_only",
        false,
        "Only the newest link works",
        "Asking for a magic link or a reset link ends the ones that were sent before."
    );

    internal static TicketPurpose<TPayload> Shortened<TPayload>(
        this TicketPurpose<TPayload> purpose,
        LiveSettings settings
    ) => purpose.Lifetime > settings.Get(MaxAge) ? purpose with { Lifetime = settings.Get(MaxAge) } : purpose;
}
