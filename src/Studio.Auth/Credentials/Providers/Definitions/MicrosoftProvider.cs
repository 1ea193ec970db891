using System.Text.Json;
using Duende.IdentityModel;
using Studio.Auth.Platform.Settings;
using static Studio.Auth.Credentials.Providers.Definitions.Declarations;

namespace Studio.Auth.Credentials.Providers.Definitions;

/// <summary>Every tenant is an issuer of its own under the same keys, and can write any address on its users.</summary>
internal static class MicrosoftProvider
{
    private const string Login = "https://login.microsoftonline.com";
    private const string PersonalAccounts = "9188040d-6c67-4c5b-b112-36a304b66dad";

    private static readonly TextSetting Tenant = new(
        "oauth2.microsoft.tenant",
        "common",
        "Tenant",
        "Who may sign in: common (anyone), organizations, consumers, or one directory's tenant ID."
    )
    {
        Check = text =>
            text is "common" or "organizations" or "consumers" || Guid.TryParseExact(text, "D", out _)
                ? null
                : "must be common, organizations, consumers or a tenant ID",
    };

    public static readonly ProviderDefinition Definition = new(
        "microsoft",
        "Microsoft",
        Endpoints(
                Login + "/{tenant}/oauth2/v2.0/authorize",
                Login + "/{tenant}/oauth2/v2.0/token",
                "https://graph.microsoft.com/oidc/userinfo"
            )
            .Scopes("openid", "profile", "email")
            .Computing(JwtClaimTypes.Subject, claims =>
                (claims.TextAt("tid"), claims.TextAt("oid")) is ({ } tenant, { } user) ? $"{tenant}:{user}" : null
            )
            .Reading(id: "sub", email: "email", name: "name")
            .Reading(id: "id", email: "mail", name: "displayName")
            .VerifiedWhen(ProvesAddress)
    )
    {
        OwnSettings = [Tenant],
        IdTokens = new(Login + "/{tenant}/discovery/v2.0/keys", Login + "/{tid}/v2.0")
        {
            IsWholeProfile = true,
            Check = TenantProblem,
        },
        ConsoleUrl = "https://entra.microsoft.com/#view/Microsoft_AAD_RegisteredApps/ApplicationsListBlade",
        Guide =
        [
            "Register an application with the callback URL as its web redirect URI.",
            "Create a client secret, and copy its value, not its ID.",
            "Add the optional ID token claims email and xms_edov. Without them no email address counts as verified.",
        ],
    };

    private static bool ProvesAddress(JsonElement claims) =>
        claims.IsTrueAt("xms_edov")
        || (
            claims.TextAt("email") is { } email
            && claims
                .ItemsAt("verified_primary_email")
                .Select(entry => entry.Text())
                .Append(claims.TextAt("verified_primary_email"))
                .Contains(email, StringComparer.OrdinalIgnoreCase)
        );

    private static string? TenantProblem(ProviderSetup setup, JsonElement claims)
    {
        var tenant = claims.TextAt("tid");
        var isAllowed = setup.Get(Tenant) switch
        {
            "common" => true,
            "organizations" => tenant != PersonalAccounts,
            "consumers" => tenant == PersonalAccounts,
            var only => only.Equals(tenant, StringComparison.OrdinalIgnoreCase),
        };
        return isAllowed ? null : $"it is from the tenant {tenant}, which {Tenant.Key} does not allow";
    }
}
