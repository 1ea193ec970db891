using Studio.Auth.Accounts.Callers;
using Studio.Auth.Organizations.Tenants;
using Studio.Web.Admin.Logs;
using Studio.Web.Admin.Mail;
using Glyphs = MudBlazor.Icons.Material.Outlined;

namespace Studio.Web.Admin.Shell;

/// <summary>The twelve places of the sidebar, and the tabs of each.</summary>
internal static class StudioMenu
{
    private const string People = "People";
    private const string SignIn = "Sign-in";
    private const string Connect = "Connect";
    private const string Operate = "Operate";

    public static readonly IReadOnlyList<MenuPlace> Places =
    [
        new(
            "",
            "Overview",
            Glyphs.SpaceDashboard,
            [new("Overview", StudioPaths.Overview, "studio", "home, dashboard, health, checklist")]
        ),
        new(
            People,
            "Users",
            Glyphs.PeopleAlt,
            new MenuTab(
                "Users",
                StudioPaths.Users,
                "studio",
                "accounts, people, customers, delete user, disable user, ban, block, unlock, reset password, impersonate"
            ),
            new MenuTab("Invitations", StudioPaths.Invitations, "registration", "invite user, invite"),
            new MenuTab("Roles", StudioPaths.Roles, "roles", "groups, permissions, rbac"),
            new MenuTab(
                "Collections",
                StudioPaths.Collections,
                "collections-api",
                "custom fields, schema, user pools, realms"
            ),
            new MenuTab(
                "Import and export",
                StudioPaths.Import,
                "import-and-export",
                "export, migrate, csv, download, upload"
            )
            {
                Needs = Permission.ManageUsers,
            }
        ),
        new(
            People,
            "Organizations",
            Glyphs.Business,
            new MenuTab(
                "Organizations",
                StudioPaths.Organizations,
                "organizations-api",
                "tenants, teams, b2b, organisations"
            )
            {
                Api = OrganizationSettings.Api,
            }
        ),
        new(
            SignIn,
            "Sign-in methods",
            Glyphs.ToggleOn,
            Settings(
                "Auth features",
                "features",
                "settings",
                "feature flags, login, log in, signin, toggles, switches, magic link, passwordless"
            ),
            new MenuTab(
                "Providers",
                StudioPaths.Providers,
                "oauth",
                "sso, single sign-on, oauth, social login, identity provider, idp"
            ),
            Settings("Passkeys", "passkeys", "passkeys-and-sms", "webauthn, fido, security keys"),
            Settings(
                "Second factors and recovery",
                "second-factor",
                "required-second-factor",
                "2fa, mfa, two-factor, two-step, totp, otp, authenticator"
            )
        ),
        new(
            SignIn,
            "Sign-in page",
            Glyphs.WebAsset,
            Settings("Look", "app", "hosted-pages", "branding, logo, colour, color, theme, hosted pages, login page"),
            Settings(
                "Sign-up form",
                "sign-up",
                "registration",
                "signup, sign up, register, registration, disable signup"
            )
        ),
        new(
            SignIn,
            "Tokens",
            Glyphs.Timer,
            Settings(
                "Token lifetimes",
                "lifetimes",
                "session-limits",
                "jwt, expiry, ttl, session length, timeout, remember me"
            ),
            new MenuTab("Signing keys", StudioPaths.SigningKeys, "key-rotation", "jwks, jwt keys, rotate keys")
        ),
        new(
            SignIn,
            "Email and SMS",
            Glyphs.Email,
            Settings(
                "Email templates",
                "templates",
                "mail",
                "mail templates, e-mail, messages, email, mail, forgot password"
            ),
            Settings("Mail server", "mail", "mail", "smtp, sender"),
            Settings("SMS", "sms", "passkeys-and-sms", "twilio, text messages, phone"),
            Settings("Links", "links", "mail", "email links, deep links"),
            new MenuTab("Inbox", MailPaths.Inbox, "mail", "test mail, sms inbox")
            {
                AlsoPath = StudioPaths.SmsInbox,
                Needs = Permission.ManageUsers,
            }
        ),
        new(
            Connect,
            "Applications",
            Glyphs.Apps,
            new MenuTab(
                "Applications",
                StudioPaths.Applications,
                "openid-connect",
                "apps, oidc, openid connect, oauth clients, client id, claims, back-channel logout"
            ),
            Settings("Origins and return URLs", "traffic", "settings", "cors, redirect uri, callback"),
            Settings(
                "APIs",
                "apis",
                "choosing-an-api",
                "sessions api, collections api, organizations api, zero-knowledge"
            )
        ),
        new(
            Connect,
            "Webhooks",
            Glyphs.Webhook,
            [new("Webhooks", Webhooks.WebhooksPage.Path, "webhooks", "hooks, events")]
        ),
        new(
            Operate,
            "Logs",
            Glyphs.ReceiptLong,
            new MenuTab("Audit", LogViews.AuditPath, "logs", "audit log, activity"),
            new MenuTab("Requests", LogViews.RequestsPath, "logs", "request log, http, traffic, errors"),
            new MenuTab("Email", MailPaths.Log, "mail", "email log, mail log, outbox, delivery"),
            new MenuTab("SMS", StudioPaths.SmsLog, "passkeys-and-sms", "sms log"),
            new MenuTab("Settings history", StudioPaths.History, "studio", "undo, rollback, changes")
        ),
        new(
            Operate,
            "Security",
            Glyphs.Shield,
            new MenuTab("Hardening", StudioPaths.Security, "hardening", "strict, asvs"),
            Settings("Passwords and lockout", "passwords", "passwords", "password policy, brute force, password"),
            Settings("Rate limits", "rate-limits", "security", "throttle, 429"),
            new MenuTab(
                "Sign everyone out",
                StudioPaths.SignEveryoneOut,
                "key-rotation",
                "log everyone out, revoke all sessions"
            )
            {
                Needs = Permission.Configure,
            }
        ),
        new(
            Operate,
            "Settings",
            Glyphs.Settings,
            Settings("General", "general", "settings", "configuration"),
            Settings("Admins", "admins", "admin-api", "team, staff, administrators"),
            Settings("Backups", "backups", "commands", "restore, snapshot"),
            Settings("Retention", "logs", "logs", "prune, keep logs")
        ),
    ];

    public static MenuPlace? PlaceOf(string address) =>
        Places.FirstOrDefault(place => place.Tabs.Any(tab => tab.Covers(address)));

    public static MenuTab? TabOf(string address) => PlaceOf(address)?.Tabs.First(tab => tab.Covers(address));

    private static MenuTab Settings(string title, string group, string manualPage, string keywords) =>
        new(title, $"studio/settings/{group}", manualPage, keywords);
}
