using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers;

public sealed record OfferedProvider(string Id, string Name);

public enum ProviderStatus
{
    NotSetUp,
    Incomplete,
    Off,
    On,
}

/// <summary>A provider as an admin sets it up.</summary>
public sealed record ProviderView(
    string Id,
    string Name,
    ProviderStatus Status,
    string CallbackUrl,
    string? ConsoleUrl,
    IReadOnlyList<string> Guide,
    IReadOnlyList<Setting> Missing,
    IReadOnlyList<Setting> MainSettings,
    IReadOnlyList<Setting> AdvancedSettings
)
{
    /// <summary>
    /// It is somebody's own installation, whose word on addresses counts only under <c>trust_emails</c>.
    /// </summary>
    public bool IsSelfManaged { get; init; }

    public bool TrustsEveryAddress { get; init; }
}

/// <summary>Which providers there are, and which of them can be used now.</summary>
[Service]
public sealed class ProviderDirectory(
    LiveSettings settings,
    CollectionCatalogue collections,
    PublicAddress publicAddress
)
{
    /// <summary>The settings that bear on all providers.</summary>
    public static readonly IReadOnlyList<Setting> SharedSettings =
    [
        SharedProviderSettings.Enabled,
        SharedProviderSettings.GoogleDomains,
        ProviderSettings.Timeout,
    ];

    /// <summary>The id under which a further OpenID Connect issuer of this name is set up.</summary>
    public static Result<string> IssuerId(string name) =>
        SettingFamily.IsName(name)
            ? ProviderCatalogue.IssuerPrefix + name
            : Failures.Invalid("name", SettingFamily.NameRule);

    public static bool Knows(string id) => ProviderCatalogue.Find(id) is not null;

    public List<OfferedProvider> Offered() =>
        settings.Get(SharedProviderSettings.Enabled)
            ? [.. All().Where(setup => setup.IsOn).Select(setup => new OfferedProvider(setup.Id, setup.Name))]
            : [];

    public async Task<Result<List<OfferedProvider>>> OfferedAsync(string collection) =>
        await collections.FindAuthAsync(collection).Map(_ => Offered());

    public string NameOf(string id) => Find(id).Value?.Name ?? id;

    public string CallbackUrl(string id) => publicAddress.Link($"/api/v1/auth/oauth/{id}/callback");

    public Result<List<ProviderView>> List(Caller admin) =>
        admin.Lacks(Permission.View) is { } denied ? denied : All().Select(ViewOf).ToList();

    public Result<ProviderView> Get(Caller admin, string id) => admin.Lacks(Permission.View) ?? Find(id).Map(ViewOf);

    /// <summary>A provider that users may sign in with.</summary>
    internal Result<ProviderSetup> FindOn(string id)
    {
        var found = Find(id);
        if (found.Failed)
            return found;
        if (settings.WhenOff(SharedProviderSettings.Enabled) is { } off)
            return off;
        return found.Value.IsOn ? found : ProviderFailures.ProviderDisabled;
    }

    /// <summary>A provider that an admin may try out, as they can before they turn it on.</summary>
    internal Result<ProviderSetup> FindComplete(string id)
    {
        var found = Find(id);
        return found.Value?.Missing().Select(setting => setting.Key).ToList() is [_, ..] missing
            ? ProviderFailures.ProviderDisabled with
            {
                Cause = $"Still empty: {string.Join(", ", missing)}",
            }
            : found;
    }

    private Result<ProviderSetup> Find(string id) =>
        ProviderCatalogue.Find(id) is { } keys
            ? new ProviderSetup(keys, settings.Current)
            : ProviderFailures.UnknownProvider;

    private IEnumerable<ProviderSetup> All()
    {
        var snapshot = settings.Current;
        return ProviderCatalogue.In(snapshot).Select(keys => new ProviderSetup(keys, snapshot));
    }

    private ProviderView ViewOf(ProviderSetup setup)
    {
        var missing = setup.Missing().ToList();
        var status = setup switch
        {
            { IsOn: true } => ProviderStatus.On,
            { IsUntouched: true } => ProviderStatus.NotSetUp,
            _ when missing.Count > 0 => ProviderStatus.Incomplete,
            _ => ProviderStatus.Off,
        };
        return new(
            setup.Id,
            setup.Name,
            status,
            CallbackUrl(setup.Id),
            setup.Definition.ConsoleUrl,
            setup.Definition.Guide,
            missing,
            setup.Keys.Main,
            setup.Keys.Advanced
        )
        {
            IsSelfManaged = setup.IsSelfManaged,
            TrustsEveryAddress = setup.TrustsEveryAddress,
        };
    }
}
