using System.Data.Common;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Operations.Installation;

/// <summary>Runs at every start: migrates, creates what a first start needs, and loads keys and settings.</summary>
[Service]
public sealed class Installer(
    Deployment deployment,
    DatabaseLocation database,
    Store store,
    KeyRing keyRing,
    MasterKey masterKey,
    ServerPresence presence,
    SigningKeys signingKeys,
    OidcKeys oidcKeys,
    DevelopmentTokens developmentTokens,
    PinnedSettingsHistory pinnedHistory,
    LiveSettings settings
)
{
    internal const string LockName = "installation";
    internal const string JwtSecretFact = "jwt_secret_fingerprint";

    /// <param name="toServe">
    /// False for a command. Its shell may well lack the server's JWT secret, which must not count as a change of
    /// secret.
    /// </param>
    /// <exception cref="StartupException">The database, a key or a pinned setting is unusable.</exception>
    public async Task PrepareAsync(bool toServe = true)
    {
        try
        {
            await using (var db = database.Open())
                await db.PrepareAsync();
            // Before the keys are read, so that no rotation comes in between.
            if (toServe)
                await presence.AnnounceAsync();

            await store.WriteAsync(async transaction =>
            {
                await transaction.Db.LockAsync(LockName);
                await keyRing.LoadOrCreateAsync(transaction);
                await signingKeys.CreateFirstAsync(transaction);
                await oidcKeys.AdoptSingleKeyAsync(transaction);
                await transaction.AddMissingBuiltInCollectionsAsync();
                await developmentTokens.CreateOrganizationIfMissingAsync(transaction);
                if (toServe)
                    await EndSessionsIfSecretChangedAsync(transaction);
            });
            await signingKeys.ReloadAsync();
            await settings.LoadAtStartAsync();
            if (toServe)
            {
                await pinnedHistory.NoteAsync();
                await store.WriteAsync(ApplyPinnedFactorRequirementAsync);
            }
        }
        catch (MasterKeyReplacedException exception)
        {
            throw new StartupException(exception.Message, exception);
        }
        catch (NewerSchemaException exception)
        {
            throw new StartupException(
                $"The database {database.Description} is from a newer release: {exception.Message}. "
                    + "Run that release, or restore a backup.",
                exception
            );
        }
        catch (Exception exception) when (exception is DbException or InvalidDataException || Store.IsOutage(exception))
        {
            var cause = exception.GetBaseException().Message.TrimEnd('.');
            throw new StartupException(
                database.HasSingleWriter && !DatabaseOutage.IsOutOfReach(exception)
                    ? $"The database {database.Description} is damaged or is not an Auth Studio database "
                        + $"({cause}). Restore it from a backup."
                    : $"Cannot use the database {database.Description}: {cause}.",
                exception
            );
        }
    }

    /// <summary>Whether serving with this deployment's JWT secret would sign everyone out.</summary>
    public Task<bool> JwtSecretDiffersAsync() =>
        store.ReadAsync(async db =>
            await db.InstallationFacts.FindAsync(JwtSecretFact) is { } known && !IsOfJwtSecret(known.Value)
        );

    private bool IsOfJwtSecret(string fingerprint) =>
        masterKey.Matches(fingerprint, JwtSecretFact, deployment.JwtSecret ?? "");

    private async Task ApplyPinnedFactorRequirementAsync(Transaction transaction)
    {
        await transaction.Db.LockAsync(SettingsEditor.LockName);
        await transaction.UpdateGracePeriodsAsync(await settings.LoadAsync(transaction.Db));
    }

    // Access tokens die with the old secret by themselves. Refresh tokens and cookies would live on.
    private async Task EndSessionsIfSecretChangedAsync(Transaction transaction)
    {
        if (await transaction.Db.FactAsync(JwtSecretFact) is { } known && !IsOfJwtSecret(known))
        {
            var ended = await transaction.Db.Sessions.ExecuteDeleteAsync();
            transaction.Audit(InstallationAuditActions.JwtSecretChanged, details: new { SessionsEnded = ended });
        }

        await transaction.SetFactAsync(JwtSecretFact, masterKey.Fingerprint(JwtSecretFact, deployment.JwtSecret ?? ""));
    }
}
