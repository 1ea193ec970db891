using Studio.Auth;
using Studio.Auth.Platform.Settings;
using Studio.Web.Admin.Logs;
using Studio.Web.Admin.Mail;
using Glyphs = MudBlazor.Icons.Material.Outlined;

namespace Studio.Web.Admin.Shell;

/// <param name="Keywords">Other words that find it with Ctrl+K.</param>
internal sealed record MenuLink(string Title, string Path, string Glyph, string Keywords = "");

internal sealed record MenuGroup(string Title, IReadOnlyList<MenuLink> Links);

/// <summary>The sidebar. A group of settings that is not placed here still gets a link, under "Server".</summary>
internal static class StudioMenu
{
    private const string Authentication = "Authentication";
    private const string Mail = "Mail";
    private const string Sms = "SMS";
    private const string Server = "Server";
    private const string Administration = "Administration";

    private static readonly Dictionary<SettingGroup, (string Heading, string Glyph)> Places = new()
    {
        [SettingGroups.Features] = (Authentication, Glyphs.ToggleOn),
        [SettingGroups.Passwords] = (Authentication, Glyphs.Lock),
        [SettingGroups.RequiredFactor] = (Authentication, Glyphs.PhonelinkLock),
        [SettingGroups.AccountProtection] = (Authentication, Glyphs.VerifiedUser),
        [SettingGroups.Lifetimes] = (Authentication, Glyphs.Timer),
        [SettingGroups.ZeroKnowledge] = (Authentication, Glyphs.EnhancedEncryption),
        [SettingGroups.Passkeys] = (Authentication, Glyphs.Fingerprint),
        [SettingGroups.OrganizationsAndRecovery] = (Authentication, Glyphs.Business),
        [SettingGroups.CodesAndLinks] = (Authentication, Glyphs.Pin),
        [SettingGroups.OAuthRules] = (Authentication, Glyphs.Rule),
        [SettingGroups.Sms] = (Sms, Glyphs.SettingsCell),
        [SettingGroups.MailServer] = (Mail, Glyphs.Dns),
        [SettingGroups.Templates] = (Mail, Glyphs.EditNote),
        [SettingGroups.MailLinks] = (Mail, Glyphs.Link),
        [SettingGroups.Backups] = (Server, Glyphs.Backup),
        [SettingGroups.Admins] = (Administration, Glyphs.AdminPanelSettings),
        [SettingGroups.App] = (Server, Glyphs.WebAsset),
        [SettingGroups.Traffic] = (Server, Glyphs.Speed),
        [SettingGroups.Logs] = (Server, Glyphs.Article),
    };

    public static readonly IReadOnlyList<MenuGroup> Groups =
    [
        new(
            "Manage",
            [
                new("Overview", StudioPaths.Overview, Glyphs.SpaceDashboard),
                new("Users", StudioPaths.Users, Glyphs.PeopleAlt),
                new("Invitations", StudioPaths.Invitations, Glyphs.MarkEmailUnread, "invite registration"),
                new("Organizations", StudioPaths.Organizations, Glyphs.Business),
                new("Collections", StudioPaths.Collections, Glyphs.TableChart, "custom fields"),
                new("Applications", StudioPaths.Applications, Glyphs.Apps, "oidc openid connect clients"),
            ]
        ),
        new(
            "Activity",
            [
                new("Audit log", LogViews.AuditPath, Glyphs.ReceiptLong),
                new("Request log", LogViews.RequestsPath, Glyphs.SwapVert),
            ]
        ),
        new(
            Authentication,
            [new("Providers", StudioPaths.Providers, Glyphs.Hub, "oauth social"), .. SettingsUnder(Authentication)]
        ),
        new(
            Mail,
            [
                new("Inbox", MailPaths.Inbox, Glyphs.Inbox),
                new("Mail log", MailPaths.Log, Glyphs.Outbox),
                .. SettingsUnder(Mail),
            ]
        ),
        new(
            Sms,
            [
                new("SMS inbox", StudioPaths.SmsInbox, Glyphs.Sms),
                new("SMS log", StudioPaths.SmsLog, Glyphs.Outbox),
                .. SettingsUnder(Sms),
            ]
        ),
        new(Server, [new("Webhooks", Webhooks.WebhooksPage.Path, Glyphs.Webhook), .. SettingsUnder(Server)]),
        new(
            Administration,
            [
                .. SettingsUnder(Administration),
                new(
                    "Security",
                    StudioPaths.Security,
                    Glyphs.Shield,
                    "harden strict asvs, rotate signing keys, sign everyone out"
                ),
                new("Settings history", StudioPaths.History, Glyphs.History, "undo rollback"),
            ]
        ),
    ];

    private static IEnumerable<MenuLink> SettingsUnder(string heading) =>
        from settings in SettingsCatalogue.Groups
        let place = Places.GetValueOrDefault(settings, (Heading: Server, Glyph: Glyphs.Tune))
        where place.Heading == heading
        select new MenuLink(settings.Title, StudioPaths.Of(settings), place.Glyph);
}
