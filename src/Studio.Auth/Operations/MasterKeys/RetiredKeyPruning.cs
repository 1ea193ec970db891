using Studio.Auth.Operations.Installation;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Operations.MasterKeys;

/// <summary>Forgets a replaced master key once all that was made under it has expired.</summary>
[Service]
public sealed class RetiredKeyPruning(Deployment deployment, Store store, KeyRing ring, TimeProvider clock)
    : IPeriodicJob
{
    public TimeSpan Interval => TimeSpan.FromMinutes(1);

    public async Task RunAsync(CancellationToken stopping)
    {
        if (ring.Keys.Retired.All(retired => retired.KeptUntil > clock.Now()))
            return;

        await store.WriteAsync(async transaction =>
        {
            // Read again, since another node may have been quicker.
            await transaction.Db.LockAsync(Installer.LockName);
            var stored = await InstallationKeys.ReadAsync(transaction, deployment.KeysToTry) ?? ring.Keys;
            var kept = stored.Retired.Where(retired => retired.KeptUntil > transaction.Now).ToList();
            await ring.ReplaceAsync(transaction, stored with { Retired = kept });
            if (kept.Count < stored.Retired.Count)
                transaction.Audit(MasterKeyAuditActions.MasterKeyForgotten);
        });
    }
}
