using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.RequiredFactors;

/// <summary>Whom the settings require to have a second factor. Admins have a setting of their own.</summary>
internal sealed record FactorScope(IReadOnlyList<string> Collections, IReadOnlyList<string> Roles)
{
    public static readonly FactorScope Nobody = new([], []);

    internal bool IsEmpty => Collections.Count == 0 && Roles.Count == 0;

    private bool HasEveryCollection => Collections.Contains(RequiredFactorSettings.EveryCollection);

    public static FactorScope Of(SettingsSnapshot settings) =>
        new(settings.Get(RequiredFactorSettings.Collections), settings.Get(RequiredFactorSettings.Roles));

    public bool IsSameAs(FactorScope other) =>
        Collections.SequenceEqual(other.Collections) && Roles.SequenceEqual(other.Roles);

    public bool Covers(string collection, IEnumerable<string> roles) =>
        collection != BuiltInCollections.Admins
        && (HasEveryCollection || Collections.Contains(collection) || roles.Any(Roles.Contains));

    /// <summary><see cref="Covers"/> as a query.</summary>
    public IQueryable<Account> Among(IQueryable<Account> accounts, bool covered = true)
    {
        var all = HasEveryCollection;
        var collections = Collections.ToList();
        var roles = Roles.ToList();
        return accounts.Where(account =>
            account.AdminRole == null
            && covered
                == (all || collections.Contains(account.Collection) || account.Roles.Any(role => roles.Contains(role)))
        );
    }
}
