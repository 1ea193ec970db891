using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Studio.Data;

namespace Studio.Auth.Platform.Secrets;

/// <summary>
/// Holds the installation's keys. They are read once, at start: all nodes agree on them from their first request, and
/// none is ever created in the middle of a write.
/// </summary>
[Service]
public sealed class KeyRing(Deployment deployment) : IXmlRepository
{
    private volatile InstallationKeys? keys;

    // What the database said at start. Null until then.
    private volatile string? check;

    internal InstallationKeys Keys => keys ?? throw new InvalidOperationException("The keys are not loaded yet.");

    public IReadOnlyCollection<XElement> GetAllElements() =>
        keys is { } held
            ?
            [
                XElement.Parse(held.DataProtectionKey),
                .. held.Retired.Select(retired => XElement.Parse(retired.DataProtectionKey)),
            ]
            : [];

    public void StoreElement(XElement element, string friendlyName) =>
        throw new NotSupportedException("Only a rotation of the master key adds a key.");

    internal async Task LoadOrCreateAsync(Transaction transaction)
    {
        var stored = await InstallationKeys.ReadAsync(transaction, deployment.KeysToTry);
        var loaded = stored ?? InstallationKeys.First(deployment.MasterKeys[0], DataProtectionKeys.Create());
        if (stored is null)
            await loaded.WriteAsync(transaction);
        else
            await transaction.SetFactAsync(InstallationKeys.CheckFact, loaded.Check);

        keys = loaded;
        transaction.AfterCommit(() => check = loaded.Check);
    }

    /// <summary>Takes effect here when the transaction commits.</summary>
    internal async Task ReplaceAsync(Transaction transaction, InstallationKeys next)
    {
        await next.WriteAsync(transaction);
        transaction.AfterCommit(() =>
        {
            keys = next;
            check = next.Check;
        });
    }

    /// <summary>
    /// Whether another process has rotated the master key. In a transaction, it also holds off a rotation until that
    /// ends.
    /// </summary>
    internal async Task<bool> IsOutdatedAsync(StudioDb db) =>
        check is { } expected && await db.FactAsync(InstallationKeys.CheckFact) != expected;
}
