using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.ForwardAuth;
using Studio.Auth.Applications.RegisteredClients;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Organizations.ProviderRules;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.ByProvider;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Refresh;

namespace Studio.Auth;

// What apps are given, and what they may call.
public static partial class SettingGroups
{
    public static readonly SettingGroup Lifetimes = new(
        "lifetimes",
        "Token lifetimes",
        "How long each kind of sign-in lasts. A new lifetime applies to tokens issued after you save.",
        [
            new(
                "Sessions API and applications",
                "The recommended sign-in, under /api/v1/auth, and sign-in to OpenID Connect applications.",
                [LifetimeSettings.Access, LifetimeSettings.Refresh, RefreshSettings.Grace]
            ),
            new("Hosted pages", [LifetimeSettings.HostedSession]),
            new("Collections API", [LifetimeSettings.User, LifetimeSettings.Refreshed, LifetimeSettings.Guest]),
            new("Organizations API", [OrganizationSettings.AccessLifetime, OrganizationSettings.RefreshLifetime]),
            new("Zero-knowledge API", [ZeroKnowledgeSettings.AccessLifetime, ZeroKnowledgeSettings.RefreshLifetime]),
            new(
                "Limits on every session",
                "These apply however a user signed in, and to the sessions that are already open.",
                [SessionAgeSettings.Users, SessionAgeSettings.Applications, IdleSessionSettings.Users]
            ),
            new(
                "Admins",
                [
                    LifetimeSettings.Admin,
                    SessionAgeSettings.Admins,
                    IdleSessionSettings.Admins,
                    LifetimeSettings.Impersonation,
                    LifetimeSettings.File,
                ]
            ),
        ]
    );

    public static readonly SettingGroup Traffic = new(
        "traffic",
        "Origins and return URLs",
        "Which sites may call this server, and where users may be sent after they sign in.",
        [
            new("Your app", [AppSettings.Url]),
            new("Other sites", [TrafficSettings.AllowedOrigins, TrafficSettings.RedirectTargets]),
            new("Forward auth", [ForwardAuthSettings.CookieDomain, ForwardAuthSettings.MaxHeaderBytes]),
        ]
    );

    public static readonly SettingGroup Apis = new(
        "apis",
        "APIs",
        "Turn off the APIs that your apps do not use, and tighten the OAuth rules for those that they do.",
        [
            new(
                "APIs for your apps",
                [
                    GateSettings.SessionsApi,
                    GateSettings.CollectionsApi,
                    OrganizationSettings.Api,
                    ZeroKnowledgeSettings.Api,
                ]
            ),
            new("Issuer", [IssuerSettings.TrailingSlash]),
            new(
                "OAuth rules for applications",
                "Each is stricter than OpenID Connect requires, so check that your applications can meet it.",
                [
                    AuthorizationSettings.RequirePkce,
                    AuthorizationSettings.LeastAccess,
                    AuthorizationSettings.AlwaysAsk,
                    AuthorizationSettings.ConfirmLogout,
                    RefreshSettings.StrictForApplications,
                ]
            ),
            new("MCP clients and agents", [RegisteredClientSettings.Enabled, RegisteredClientSettings.Max]),
            new(
                "OAuth rules for provider sign-in",
                [ProviderFlowSettings.RequirePkce, ProviderFlowSettings.DistinctRedirects, ProviderRuleSettings.Recheck]
            ),
        ]
    );
}
