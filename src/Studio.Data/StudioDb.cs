using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using Studio.Data.Entities;
using Studio.Data.Listing;

namespace Studio.Data;

/// <summary>The model both databases share. Each entity declares its keys and indexes in its own file.</summary>
public abstract class StudioDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<Account> Accounts => Set<Account>();
    public DbSet<AdmittedIdentity> AdmittedIdentities => Set<AdmittedIdentity>();
    public DbSet<ApiKey> ApiKeys => Set<ApiKey>();
    public DbSet<Application> Applications => Set<Application>();
    public DbSet<AuditEvent> AuditEvents => Set<AuditEvent>();
    public DbSet<Collection> Collections => Set<Collection>();
    public DbSet<Consent> Consents => Set<Consent>();
    public DbSet<EndedSession> EndedSessions => Set<EndedSession>();
    public DbSet<OrganizationEnvironment> Environments => Set<OrganizationEnvironment>();
    public DbSet<FormerMembership> FormerMemberships => Set<FormerMembership>();
    public DbSet<InstallationFact> InstallationFacts => Set<InstallationFact>();
    public DbSet<Invitation> Invitations => Set<Invitation>();
    public DbSet<KeyBundle> KeyBundles => Set<KeyBundle>();
    public DbSet<KnownDevice> KnownDevices => Set<KnownDevice>();
    public DbSet<Lockout> Lockouts => Set<Lockout>();
    public DbSet<Membership> Memberships => Set<Membership>();
    public DbSet<Organization> Organizations => Set<Organization>();
    public DbSet<OutboxMessage> Outbox => Set<OutboxMessage>();
    public DbSet<ProviderLink> ProviderLinks => Set<ProviderLink>();
    public DbSet<ProviderRule> ProviderRules => Set<ProviderRule>();
    public DbSet<QuotaUse> QuotaUses => Set<QuotaUse>();
    public DbSet<RecoveryCode> RecoveryCodes => Set<RecoveryCode>();
    public DbSet<RequestLogEntry> RequestLog => Set<RequestLogEntry>();
    public DbSet<UserRole> Roles => Set<UserRole>();
    public DbSet<SecondFactor> SecondFactors => Set<SecondFactor>();
    public DbSet<SecurityQuestions> SecurityQuestions => Set<SecurityQuestions>();
    public DbSet<Session> Sessions => Set<Session>();
    public DbSet<SettingRevision> SettingRevisions => Set<SettingRevision>();
    public DbSet<SigningKey> SigningKeys => Set<SigningKey>();
    public DbSet<StoredSetting> Settings => Set<StoredSetting>();
    public DbSet<Ticket> Tickets => Set<Ticket>();
    public DbSet<TrustedDevice> TrustedDevices => Set<TrustedDevice>();
    public DbSet<UniqueFieldValue> UniqueFieldValues => Set<UniqueFieldValue>();
    public DbSet<Vault> Vaults => Set<Vault>();
    public DbSet<WebhookEndpoint> WebhookEndpoints => Set<WebhookEndpoint>();

    /// <summary>A statement has deleted rows since this was last set to false. Contexts are pooled, so clear it first.</summary>
    public bool HasDeleted { get; set; }

    /// <summary>Makes other transactions that name the same lock wait until this one ends.</summary>
    public abstract Task LockAsync(string name);

    /// <summary>Like <see cref="LockAsync"/>, but holders of the shared lock do not wait for each other.</summary>
    public abstract Task LockSharedAsync(string name);

    /// <summary>Waits for every other write to end, and holds off new ones until this transaction ends.</summary>
    public abstract Task ExcludeOtherWritersAsync();

    /// <summary>
    /// Rewrites the files in which a key that was overwritten may linger. Call it outside a transaction.
    /// </summary>
    public abstract Task EraseReplacedKeysAsync();

    /// <summary>
    /// Inserts rows at once, in the open transaction. None of their values may be one that the database generates.
    /// </summary>
    public virtual async Task InsertManyAsync<T>(IReadOnlyList<T> rows)
        where T : class
    {
        AddRange(rows);
        await SaveChangesAsync();
    }

    /// <summary>The accounts whose <see cref="Account.SearchText"/> contains this text.</summary>
    public async Task<IQueryable<Account>> AccountsContainingAsync(string text) =>
        (await SearchCandidatesAsync(text)).Where(account => account.SearchText.Contains(text));

    /// <summary>The accounts that have this role, found without reading those that have none.</summary>
    public abstract IQueryable<Account> AccountsWithRole(string role);

    public abstract IQueryable<RoleCount> RoleCounts();

    /// <summary>Checks the database and brings its schema up to date.</summary>
    public abstract Task PrepareAsync();

    /// <summary>For a database whose planner does not narrow a search by itself.</summary>
    protected virtual Task<IQueryable<Account>> SearchCandidatesAsync(string text) =>
        Task.FromResult<IQueryable<Account>>(Accounts);

    /// <exception cref="NewerSchemaException">A later release has migrated this database.</exception>
    protected async Task<bool> NeedsMigrationAsync()
    {
        var known = Database.GetMigrations().ToList();
        var applied = (await Database.GetAppliedMigrationsAsync()).ToList();
        return applied.Except(known).FirstOrDefault() is { } unknown
            ? throw new NewerSchemaException(unknown)
            : applied.Count < known.Count;
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
        // Names survive a reordering of the enum and read well in SQL.
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.ApplyConfigurationsFromAssembly(typeof(StudioDb).Assembly);

    // SQLite stores no time zone, so it would hand every time back as Unspecified.
    private sealed class UtcConverter()
        : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
