using Studio.Auth.Applications.Clients;

namespace Studio.Web.Admin.Applications;

/// <summary>An application's form as it is typed.</summary>
public sealed class ApplicationDraft
{
    private const string DeviceGrant = "urn:ietf:params:oauth:grant-type:device_code";

    public string Name { get; set; } = "";
    public string ReturnUrls { get; set; } = "";
    public string SignOutUrls { get; set; } = "";
    public bool ThirdParty { get; set; }
    public bool DeviceFlow { get; set; }
    public string Audience { get; set; } = "";
    public string Scopes { get; set; } = "";
    public IReadOnlyList<string> Grants { get; set; } = [];
    public IReadOnlyList<string> StandardScopes { get; set; } = [];

    public static ApplicationDraft Of(ApplicationView saved)
    {
        var draft = new ApplicationDraft();
        draft.Apply(
            new(
                saved.Name,
                saved.RedirectUris,
                saved.PostLogoutRedirectUris,
                saved.ThirdParty,
                saved.Audience == saved.ClientId ? "" : saved.Audience,
                saved.Scopes,
                saved.GrantTypes,
                saved.StandardScopes
            )
            {
                DeviceFlow = saved.DeviceFlow,
            }
        );
        return draft;
    }

    public void Apply(ApplicationChanges changes)
    {
        Name = changes.Name ?? Name;
        ReturnUrls = Join('\n', changes.RedirectUris) ?? ReturnUrls;
        SignOutUrls = Join('\n', changes.PostLogoutRedirectUris) ?? SignOutUrls;
        ThirdParty = changes.ThirdParty ?? ThirdParty;
        DeviceFlow = changes.DeviceFlow ?? DeviceFlow;
        Audience = changes.Audience ?? Audience;
        Scopes = Join(' ', changes.Scopes) ?? Scopes;
        Grants = changes.GrantTypes ?? Grants;
        StandardScopes = changes.StandardScopes ?? StandardScopes;
    }

    /// <summary>Only what differs, so that saving it does not undo another admin's edit of something else.</summary>
    public ApplicationChanges ChangesFrom(ApplicationDraft saved)
    {
        var hasSameGrants = Grants.ToHashSet().SetEquals(saved.Grants);
        return new(
            Name == saved.Name ? null : Name,
            ReturnUrls == saved.ReturnUrls ? null : Split('\n', ReturnUrls),
            SignOutUrls == saved.SignOutUrls ? null : Split('\n', SignOutUrls),
            ThirdParty == saved.ThirdParty ? null : ThirdParty,
            Audience == saved.Audience ? null : Audience.Trim(),
            Scopes == saved.Scopes ? null : Split(' ', Scopes),
            hasSameGrants ? null : [.. Grants.Except([DeviceGrant])],
            StandardScopes.ToHashSet().SetEquals(saved.StandardScopes) ? null : StandardScopes
        )
        {
            // It has its own switch here, and a list of grants without it would turn it off.
            DeviceFlow = hasSameGrants && DeviceFlow == saved.DeviceFlow ? null : DeviceFlow,
        };
    }

    private static string? Join(char separator, IReadOnlyList<string>? entries) =>
        entries is null ? null : string.Join(separator, entries);

    private static string[] Split(char separator, string text) =>
        text.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
