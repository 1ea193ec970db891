using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.ZeroKnowledge;

public sealed record WrappedKey(string Encrypted, string Signature)
{
    // Small enough that a password change can send the keys of all of an account's vaults in one body.
    private const int MaxKeyBytes = 1024;

    internal Failure? Problem(string path = "") =>
        Blobs.Problem($"{path}encryptedVaultKey", Encrypted, MaxKeyBytes)
        ?? Blobs.Problem($"{path}wrapSignature", Signature, Blobs.MaxSecretBytes);
}

public sealed record VaultView(Guid Id, string OwnerId, string Name, VaultType Type, WrappedKey Key, DateTime CreatedAt)
{
    internal static VaultView Of(Vault row) =>
        new(row.Id, row.AccountId, row.Name, row.Type, new(row.EncryptedKey, row.WrapSignature), row.CreatedAt);
}

internal static class VaultRows
{
    /// <summary>Oldest first.</summary>
    public static async Task<List<VaultView>> OfAsync(this IQueryable<Vault> vaults, string accountId) =>
        (
            await vaults
                .Where(vault => vault.AccountId == accountId)
                .OrderBy(vault => vault.CreatedAt)
                .ThenBy(vault => vault.Id)
                .ToListAsync()
        ).ConvertAll(VaultView.Of);
}

/// <summary>A zero-knowledge account's wrapped vault keys.</summary>
[Service]
public sealed class OwnVaults(Store store)
{
    private const int MaxVaults = 100;
    private const int MaxNameLength = 255;

    public async Task<Result<List<VaultView>>> ListAsync(Caller caller) =>
        caller.LacksVault()
        ?? (Result<List<VaultView>>)await store.ReadAsync(db => db.Vaults.OfAsync(caller.Account.Id));

    public async Task<Result<VaultView>> CreateAsync(Caller caller, string name, VaultType type, WrappedKey key)
    {
        if ((caller.LacksVault() ?? key.Problem()) is { } refused)
            return refused;
        if ((string.IsNullOrWhiteSpace(name) ? "is required" : name.LabelProblem(MaxNameLength)) is { } problem)
            return Failures.Invalid("name", problem);

        return await store.WriteAsync<VaultView>(caller, async (transaction, account) =>
        {
            if (await transaction.Db.Vaults.CountAsync(row => row.AccountId == account.Id) >= MaxVaults)
                return Failures.LimitReached;

            var vault = transaction
                .Db.Add(
                    new Vault
                    {
                        Id = Guid.CreateVersion7(transaction.Now),
                        AccountId = account.Id,
                        Name = name.Trim(),
                        Type = type,
                        EncryptedKey = key.Encrypted,
                        WrapSignature = key.Signature,
                        CreatedAt = transaction.Now,
                    }
                )
                .Entity;
            transaction.Audit(VaultAuditActions.VaultCreated, account, new { Vault = vault.Id, vault.Type });
            return VaultView.Of(vault);
        });
    }

    public async Task<Result<Done>> DeleteAsync(Caller caller, Guid id) =>
        caller.LacksVault()
        ?? caller.LacksStepUp()
        ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (
                await transaction
                    .Db.Vaults.Where(vault => vault.Id == id && vault.AccountId == account.Id)
                    .ExecuteDeleteAsync() == 0
            )
            {
                return VaultFailures.VaultNotFound;
            }

            transaction.Audit(VaultAuditActions.VaultDeleted, account, new { Vault = id });
            return Done.Value;
        });
}
