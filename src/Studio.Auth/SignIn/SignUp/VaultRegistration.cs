using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.SignUp;

public sealed record VaultRegistrationForm(
    string Email,
    string Name,
    string AuthHash,
    KdfChoice Kdf,
    PrivateKeys PrivateKeys,
    PublicKeys PublicKeys,
    string? InviteToken
);

public sealed record VaultUserRegistered(string Id, VaultRole Role);

/// <summary>Makes a zero-knowledge account. It opens no session and creates no vault.</summary>
[Service]
public sealed class VaultRegistration(
    Store store,
    CollectionCatalogue collections,
    RegistrationPolicy policy,
    PasswordHasher passwords,
    EmailVerification verification,
    SignInGate gate
)
{
    private const string VaultUsers = BuiltInCollections.VaultUsers;

    public async Task<Result<VaultUserRegistered>> RegisterAsync(VaultRegistrationForm form, Client client)
    {
        var collection = await collections.FindAsync(VaultUsers);
        var applicant = new Applicant(form.Email, form.InviteToken);
        if (collection.Failed)
            return collection.Failure;
        // Hashed again, so that a copy of the database is not enough to sign in.
        var hash = gate.RefuseMethod(VaultUsers, SignInMethod.AuthHash)
            ?? policy.RefuseEarly(collection.Value, applicant)
            ?? Problem(form)
            ?? await passwords.HashSecretAsync(form.AuthHash);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<VaultUserRegistered>(Actor.Anonymous(client), async transaction =>
        {
            var created = await policy.AdmitAsync(transaction, VaultUsers, applicant)
                ?? await transaction.CreateAccountAsync(
                    VaultUsers,
                    new()
                    {
                        Email = form.Email,
                        Fields = new() { ["name"] = form.Name },
                    },
                    hash.Value
                );
            if (created.Failed)
                return created.Failure;

            var account = created.Value;
            var keys = BundleOf(created.Value, form, await IsFirstAsync(transaction));
            transaction.Db.Add(keys);
            transaction.Actor = transaction.Actor.As(account);
            transaction.Audit(
                SignUpAuditActions.AccountRegistered,
                account,
                new
                {
                    Method = SignInMethod.AuthHash,
                    Api = Audience.ZeroKnowledge,
                    Role = keys.Role(),
                }
            );
            await verification.WelcomeAsync(transaction, account, Audience.ZeroKnowledge);
            return new VaultUserRegistered(account.Id, keys.Role());
        });
    }

    private static Failure? Problem(VaultRegistrationForm form) =>
        EmailAddress.Parse(form.Email).Failure
        ?? (string.IsNullOrWhiteSpace(form.Name) ? Failures.Invalid("name", "is required") : null)
        ?? Blobs.Problem("authHash", form.AuthHash, Blobs.MaxSecretBytes)
        ?? (form.Kdf.Salt is null ? Failures.Invalid("salt", "is required") : form.Kdf.Problem())
        ?? form.PrivateKeys.Problem()
        ?? form.PublicKeys.Problem();

    private static async Task<bool> IsFirstAsync(Transaction transaction)
    {
        await transaction.Db.LockAsync("first_vault_user");
        return !await transaction.Db.KeyBundles.AnyAsync();
    }

    private static KeyBundle BundleOf(Account account, VaultRegistrationForm form, bool isOwner)
    {
        var kdf = form.Kdf.Over(new(Salt: ""));
        return new()
        {
            AccountId = account.Id,
            IsOwner = isOwner,
            Salt = kdf.Salt,
            KdfIterations = kdf.Iterations,
            KdfMemoryKB = kdf.MemoryKB,
            KdfParallelism = kdf.Parallelism,
            EncryptedPrivateKey = form.PrivateKeys.Encryption,
            EncryptedIdentityPrivateKey = form.PrivateKeys.Identity,
            PublicKey = form.PublicKeys.Encryption,
            PublicKeySignature = form.PublicKeys.Signature,
            IdentityPublicKey = form.PublicKeys.Identity,
        };
    }
}
