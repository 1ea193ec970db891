using Studio.Auth.Accounts.Roles;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Oidc;
using static OpenIddict.Abstractions.OpenIddictConstants.GrantTypes;

namespace Studio.Auth.Applications.Clients;

/// <summary>What an application's values must be, each by itself and all together.</summary>
internal static class ApplicationChecks
{
    private const int MaxNameLength = 100;
    private const int MaxWordLength = 200;
    private const int MaxUrlLength = 500;
    private const int MaxEntries = 50;
    private const long MaxLifetimeSeconds = 365 * 24 * 60 * 60;

    // An API that trusts one of these must not be handed an application's token under the same name.
    private static readonly string[] OwnAudiences = [.. Enum.GetValues<Audience>().Select(AccessTokens.NameOf), "file"];

    public static Failure? RefuseValues(ApplicationChanges given, ApplicationType type, bool allowsPlainHttp)
    {
        string? UriProblem(string uri) => RedirectUri.Problem(uri, type, allowsPlainHttp);
        return Refuse(
            ("name", given.Name?.Trim() is "" ? "must not be empty" : given.Name?.LabelProblem(MaxNameLength)),
            ("logo", TextProblem(given.Logo, ApplicationLogo.Problem)),
            ("redirect_uris", ListProblem(given.RedirectUris, UriProblem)),
            ("post_logout_redirect_uris", ListProblem(given.PostLogoutRedirectUris, UriProblem)),
            (
                "backchannel_logout_uri",
                TextProblem(given.BackchannelLogoutUri, url => UrlProblem(url, allowsPlainHttp: true))
            ),
            ("audience", TextProblem(given.Audience, AudienceProblem)),
            ("resources", ListProblem(given.Resources, ResourceProblem)),
            ("scopes", ListProblem(given.Scopes, ScopeProblem)),
            ("grant_types", ListProblem(given.GrantTypes, grant => ChoiceProblem(grant, ApplicationLimits.AllGrants))),
            ("device_flow", DeviceFlowProblem(given)),
            ("standard_scopes", ListProblem(given.StandardScopes, scope => ChoiceProblem(scope, OidcScopes.Standard))),
            ("allowed_roles", ListProblem(given.AllowedRoles, role => RoleNames.Problem(role.Trim()))),
            ("allowed_organizations", ListProblem(given.AllowedOrganizations, id => id > 0 ? null : "must be above 0")),
            ("claims", given.Claims is null ? null : ClaimRules.Problem(given.Claims)),
            ("access_lifetime_seconds", LifetimeProblem(given.AccessLifetimeSeconds)),
            ("refresh_lifetime_seconds", LifetimeProblem(given.RefreshLifetimeSeconds)),
            ("jwks", given.Jwks is { Count: > 0 } keys ? PublicKeySet.Problem(keys) : null),
            ("jwks_uri", TextProblem(given.JwksUri, url => UrlProblem(url, allowsPlainHttp)))
        );
    }

    public static Failure? RefuseCombination(Application application) =>
        application switch
        {
            // An empty list would be read as every grant.
            { GrantTypes: [] } => Failures.Invalid("device_flow", "is its only grant, so list another first"),
            { Jwks: not null, JwksUri: not null } => Failures.Invalid("jwks_uri", "must be empty while jwks has keys"),
            { RequiresPrivateKeyJwt: true, Type: ApplicationType.Public } => Failures.Invalid(
                "require_private_key_jwt",
                "is only for a confidential application"
            ),
            { RequiresPrivateKeyJwt: true, Jwks: null, JwksUri: null } => Failures.Invalid(
                "require_private_key_jwt",
                "needs the application's public keys, in jwks or at jwks_uri"
            ),
            _ => null,
        };

    private static Failure? Refuse(params (string Field, string? Problem)[] checks)
    {
        List<FieldProblem> problems = [];
        foreach (var (field, problem) in checks)
        {
            if (problem is not null)
                problems.Add(new(field, problem));
        }
        return problems.Count > 0 ? Failures.Invalid(problems) : null;
    }

    private static string? TextProblem(string? text, Func<string, string?> problemOf) =>
        text is null or "" ? null : problemOf(text);

    private static string? ListProblem<T>(IReadOnlyList<T>? entries, Func<T, string?> problemOf) =>
        entries?.Count > MaxEntries
            ? $"must have at most {MaxEntries} entries"
            : entries
                ?.Select((entry, index) => problemOf(entry) is { } problem ? $"entry {index + 1} {problem}" : null)
                .FirstOrDefault(problem => problem is not null);

    private static string? ChoiceProblem(string word, string[] choices) =>
        choices.Contains(word) ? null : $"must be one of {string.Join(", ", choices)}";

    private static string? DeviceFlowProblem(ApplicationChanges given) =>
        given.DeviceFlow is false && given.GrantTypes?.Contains(DeviceCode) is true
            ? $"must not be false while grant_types lists {DeviceCode}"
            : null;

    private static string? LifetimeProblem(long? seconds) =>
        seconds is < 0 or > MaxLifetimeSeconds ? "must be from 1 second to 365 days, or 0 for the server's own" : null;

    private static string? UrlProblem(string text, bool allowsPlainHttp)
    {
        if (text.Length > MaxUrlLength || text.Contains('#') || WebUrl.Parse(text) is not { } url)
            return $"must be an http or https URL of at most {MaxUrlLength} characters, with no #";
        return url.Scheme == Uri.UriSchemeHttps || url.IsLoopback || allowsPlainHttp
            ? null
            : RedirectUriProblems.PlainHttp;
    }

    private static string? ScopeProblem(string scope) =>
        OidcScopes.Standard.Contains(scope) ? "is a standard scope, which needs no listing" : WordProblem(scope);

    private static string? AudienceProblem(string audience) =>
        OwnAudiences.Contains(audience) ? "is the audience of one of this server's own APIs" : WordProblem(audience);

    // RFC 8707, section 2. On Unix, .NET would take a bare path for a file's URI.
    private static string? ResourceProblem(string resource) =>
        AudienceProblem(resource)
        ?? (
            Uri.TryCreate(resource, UriKind.Absolute, out var uri) && !uri.IsFile && !resource.Contains('#')
                ? null
                : "must be an absolute URI with no #, like https://api.example.com"
        );

    // The characters of a scope in RFC 6749.
    private static string? WordProblem(string word) =>
        word.Length is > 0 and <= MaxWordLength && word.All(letter => letter is > ' ' and <= '~' and not ('"' or '\\'))
            ? null
            : $"must be 1 to {MaxWordLength} ASCII characters with no space, quote or backslash";
}
