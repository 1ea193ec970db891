using Studio.Auth;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Operations.Backups;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;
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
        [FeatureSettings.Group] = (Authentication, Glyphs.ToggleOn),
        [PasswordSettings.Group] = (Authentication, Glyphs.Lock),
        [RequiredFactorSettings.Group] = (Authentication, Glyphs.PhonelinkLock),
        [ProofSettings.Group] = (Authentication, Glyphs.VerifiedUser),
        [LifetimeSettings.Group] = (Authentication, Glyphs.Timer),
        [ZeroKnowledgeSettings.Group] = (Authentication, Glyphs.EnhancedEncryption),
        [PasskeySettings.Group] = (Authentication, Glyphs.Fingerprint),
        [OrganizationSettings.Group] = (Authentication, Glyphs.Business),
        [FactorRuleSettings.Group] = (Authentication, Glyphs.Pin),
        [AuthorizationSettings.Group] = (Authentication, Glyphs.Rule),
        [SmsSettings.Group] = (Sms, Glyphs.SettingsCell),
        [SmtpSettings.Group] = (Mail, Glyphs.Dns),
        [MailTemplates.Group] = (Mail, Glyphs.EditNote),
        [MailLinks.Group] = (Mail, Glyphs.Link),
        [BackupSettings.Group] = (Server, Glyphs.Backup),
        [AdminSettings.Group] = (Administration, Glyphs.AdminPanelSettings),
        [AppSettings.Group] = (Server, Glyphs.WebAsset),
        [TrafficSettings.Group] = (Server, Glyphs.Speed),
        [LogSettings.Group] = (Server, Glyphs.Article),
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
