using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Oidc;

namespace Studio.Auth.Applications.Clients;

/// <summary>Null leaves a value as it is.</summary>
/// <param name="Audience">Empty means the application's own id.</param>
/// <param name="GrantTypes">Empty leaves them to the settings.</param>
/// <param name="StandardScopes">Empty leaves them to the settings.</param>
public sealed record ApplicationChanges(
    string? Name = null,
    IReadOnlyList<string>? RedirectUris = null,
    IReadOnlyList<string>? PostLogoutRedirectUris = null,
    bool? ThirdParty = null,
    string? Audience = null,
    IReadOnlyList<string>? Scopes = null,
    IReadOnlyList<string>? GrantTypes = null,
    IReadOnlyList<string>? StandardScopes = null
)
{
    private const int MaxNameLength = 100;
    private const int MaxWordLength = 200;
    private const int MaxEntries = 50;

    // An API that trusts one of these must not be handed an application's token under the same name.
    private static readonly string[] OwnAudiences = [.. Enum.GetValues<Audience>().Select(AccessTokens.NameOf), "file"];

    /// <param name="allowsPlainHttp">Whether a redirect may leave the machine unencrypted.</param>
    internal Failure? ApplyTo(Application application, bool allowsPlainHttp)
    {
        string? UriProblem(string uri) => RedirectUri.Problem(uri, application.Type, allowsPlainHttp);
        (string Field, string? Problem)[] checks =
        [
            ("name", Name?.Trim() is "" ? "must not be empty" : Name?.LabelProblem(MaxNameLength)),
            ("redirect_uris", ListProblem(RedirectUris, UriProblem)),
            ("post_logout_redirect_uris", ListProblem(PostLogoutRedirectUris, UriProblem)),
            ("audience", AudienceProblem(Audience)),
            (
                "scopes",
                ListProblem(Scopes, scope =>
                    OidcScopes.Standard.Contains(scope)
                        ? "is a standard scope, which needs no listing"
                        : WordProblem(scope)
                )
            ),
            ("grant_types", ListProblem(GrantTypes, grant => ChoiceProblem(grant, ApplicationLimits.AllGrants))),
            ("standard_scopes", ListProblem(StandardScopes, scope => ChoiceProblem(scope, OidcScopes.Standard))),
        ];
        List<FieldProblem> problems =
        [
            .. checks.SelectMany(check =>
                check.Problem is { } problem ? [new FieldProblem(check.Field, problem)] : Array.Empty<FieldProblem>()
            ),
        ];
        if (problems.Count > 0)
            return Failures.Invalid(problems);

        application.Name = Name?.Trim() ?? application.Name;
        application.RedirectUris = [.. (RedirectUris ?? application.RedirectUris).Distinct()];
        application.PostLogoutRedirectUris =
        [
            .. (PostLogoutRedirectUris ?? application.PostLogoutRedirectUris).Distinct(),
        ];
        application.IsThirdParty = ThirdParty ?? application.IsThirdParty;
        application.Audience = Audience is "" ? null : Audience ?? application.Audience;
        application.Scopes = [.. (Scopes ?? application.Scopes).Distinct()];
        application.GrantTypes = Limit(GrantTypes ?? application.GrantTypes);
        application.StandardScopes = Limit(StandardScopes ?? application.StandardScopes);
        return null;
    }

    private static List<string>? Limit(IReadOnlyList<string>? entries) =>
        entries is null or [] ? null : [.. entries.Distinct()];

    private static string? ChoiceProblem(string word, string[] choices) =>
        choices.Contains(word) ? null : $"must be one of {string.Join(", ", choices)}";

    private static string? ListProblem(IReadOnlyList<string>? entries, Func<string, string?> problemOf) =>
        entries?.Count > MaxEntries
            ? $"must have at most {MaxEntries} entries"
            : entries
                ?.Select((entry, index) => problemOf(entry) is { } problem ? $"entry {index + 1} {problem}" : null)
                .FirstOrDefault(problem => problem is not null);

    private static string? AudienceProblem(string? audience)
    {
        if (audience is null or "")
            return null;
        if (OwnAudiences.Contains(audience))
            return "is the audience of one of this server's own APIs";
        return WordProblem(audience);
    }

    // The characters of a scope in RFC 6749.
    private static string? WordProblem(string word) =>
        word.Length is > 0 and <= MaxWordLength && word.All(letter => letter is > ' ' and <= '~' and not ('"' or '\\'))
            ? null
            : $"must be 1 to {MaxWordLength} ASCII characters with no space, quote or backslash";
}
