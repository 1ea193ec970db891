using System.Security.Cryptography;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Applications.Clients;

/// <summary>Admins registering the clients of the OpenID Connect provider.</summary>
[Service]
public sealed class ApplicationEditor(
    Store store,
    CollectionCatalogue collections,
    PublicAddress publicAddress,
    FreshProof freshProof,
    TimeProvider clock
)
{
    // A server that is itself on plain HTTP, as on a home network, has nothing left to protect by refusing it.
    private bool AllowsPlainHttp => publicAddress is { IsLoopback: false, Url.Scheme: "http" };

    /// <summary>Those that registered themselves have a list of their own.</summary>
    public async Task<Result<List<ApplicationView>>> ListAsync(Caller admin)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var all = await store.ReadAsync(db =>
            db.Applications.Where(application => application.SelfRegistration == null)
                .OrderBy(application => application.CreatedAt)
                .ThenBy(application => application.Id)
                .ToListAsync()
        );
        return all.ConvertAll(application => ApplicationView.Of(application, clock.Now()));
    }

    public async Task<Result<ApplicationView>> GetAsync(Caller admin, string clientId)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        return await store.FindApplicationAsync(clientId) is { } application
            ? ApplicationView.Of(application, clock.Now())
            : ApplicationFailures.ApplicationNotFound;
    }

    /// <summary>The kind decides whether it gets a secret, and which grants it may use.</summary>
    public async Task<Result<ApplicationCredentials>> CreateAsync(
        Caller admin,
        ApplicationKind kind,
        string? collection,
        ApplicationChanges values
    )
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;
        if (kind is not ApplicationKind.Service && values is { RedirectUris: null or [], DeviceFlow: not true })
            return Failures.Invalid("redirect_uris", "must have at least one URL");

        return await CreateAsync(admin, kind.ClientType(), collection, values with { GrantTypes = kind.Grants() });
    }

    public async Task<Result<ApplicationCredentials>> CreateAsync(
        Caller admin,
        ApplicationType type,
        string? collection,
        ApplicationChanges values
    )
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;
        if (await collections.FindAuthAsync(collection ?? BuiltInCollections.Users) is not { Value: { } pool })
            return Failures.Invalid("collection", "must name an auth collection");

        return await store.WriteAsync<ApplicationCredentials>(admin.Actor, async transaction =>
        {
            var application = new Application
            {
                Id = RandomNumberGenerator.GetHexString(32, lowercase: true),
                Type = type,
                Collection = pool.Name,
                CreatedAt = transaction.Now,
            };
            if ((values with { Name = values.Name ?? "" }).ApplyTo(application, AllowsPlainHttp) is { } invalid)
                return invalid;
            if (await transaction.RefuseSharedAudienceAsync(application) is { } shared)
                return shared;
            if (await transaction.NoteReferencesAsync(application, before: null) is { } unknown)
                return unknown;

            transaction.Db.Add(application);
            transaction.Audit(
                ApplicationAuditActions.ApplicationCreated,
                details: ApplicationView.Of(application, transaction.Now)
            );
            return WithNewSecret(application, transaction.Now);
        });
    }

    public async Task<Result<ApplicationView>> UpdateAsync(Caller admin, string clientId, ApplicationChanges changes) =>
        admin.Lacks(Permission.Configure) ?? await store.WriteAsync<ApplicationView>(admin.Actor, async transaction =>
        {
            if (await transaction.LockApplicationAsync(clientId) is not { } application)
                return ApplicationFailures.ApplicationNotFound;
            if (application.SelfRegistration is not null)
                return ApplicationFailures.ApplicationIsSelfRegistered;

            var before = ApplicationView.WithoutOverlap(application);
            if (changes.ApplyTo(application, AllowsPlainHttp) is { } invalid)
                return invalid;
            if (await transaction.RefuseSharedAudienceAsync(application) is { } shared)
                return shared;
            if (await transaction.NoteReferencesAsync(application, before) is { } unknown)
                return unknown;

            if (before.AccessLifetimeSeconds is { } seconds && seconds != application.AccessLifetimeSeconds)
                await transaction.RememberLifetimeAsync(seconds);
            transaction.AuditChanges(application, before);
            return ApplicationView.Of(application, transaction.Now);
        });

    /// <summary>Users stay signed in. A secret that is left from an earlier overlap stops working at once.</summary>
    /// <param name="overlapSeconds">How long the secret that is replaced goes on working.</param>
    public Task<Result<ApplicationCredentials>> RotateSecretAsync(
        Caller admin,
        string clientId,
        long overlapSeconds = 0
    ) => ChangeAsync<ApplicationCredentials>(admin, clientId, (transaction, application) =>
        {
            var longest = (long)ApplicationSecrets.LongestOverlap.TotalSeconds;
            if (overlapSeconds < 0 || overlapSeconds > longest)
                return Failures.Invalid("overlap_seconds", $"must be from 0 to {longest}");
            if (application.Type is ApplicationType.Public)
                return ApplicationFailures.ApplicationHasNoSecret;
            if (application.SelfRegistration is not null)
                return ApplicationFailures.ApplicationIsSelfRegistered;
            if (freshProof.RefuseInStudio(admin) is { } stale)
                return stale;

            if (overlapSeconds > 0)
                application.StartOverlap(until: transaction.Now.AddSeconds(overlapSeconds));
            else
                application.EndOverlap();
            transaction.Audit(
                ApplicationAuditActions.ApplicationSecretRotated,
                details: new
                {
                    ClientId = application.Id,
                    application.Name,
                    OverlapUntil = application.PreviousSecretExpiresAt,
                }
            );
            return WithNewSecret(application, transaction.Now);
        });

    /// <summary>Ends an overlap early. With none, there is nothing to do, so that a script can be run twice.</summary>
    public Task<Result<ApplicationView>> EndPreviousSecretAsync(Caller admin, string clientId) =>
        ChangeAsync<ApplicationView>(admin, clientId, (transaction, application) =>
        {
            if (application.Type is ApplicationType.Public)
                return ApplicationFailures.ApplicationHasNoSecret;

            if (application.OverlapEnd(transaction.Now) is not null)
                transaction.Audit(ApplicationAuditActions.ApplicationOverlapEnded, details: application.Naming());
            application.EndOverlap();
            return ApplicationView.Of(application, transaction.Now);
        });

    /// <summary>Its sessions and consents go with it.</summary>
    public Task<Result<Done>> DeleteAsync(Caller admin, string clientId) =>
        ChangeAsync<Done>(admin, clientId, (transaction, application) =>
        {
            transaction.Db.Remove(application);
            transaction.Audit(ApplicationAuditActions.ApplicationDeleted, details: application.Naming());
            return Done.Value;
        });

    private async Task<Result<T>> ChangeAsync<T>(
        Caller admin,
        string clientId,
        Func<Transaction, Application, Result<T>> change
    )
        where T : notnull =>
        admin.Lacks(Permission.Configure)
        ?? await store.WriteAsync<T>(admin.Actor, async transaction =>
            await transaction.LockApplicationAsync(clientId) is { } application
                ? change(transaction, application)
                : ApplicationFailures.ApplicationNotFound
        );

    private static ApplicationCredentials WithNewSecret(Application application, DateTime now)
    {
        var secret = application.Type is ApplicationType.Confidential ? RandomToken.Create() : null;
        application.SecretHash = secret is null ? null : RandomToken.Hash(secret);
        return new(ApplicationView.Of(application, now), secret);
    }
}
