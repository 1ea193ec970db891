using Studio.Auth.Accounts.Collections;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByPassword;

[Service]
public sealed class PasswordSignIn(
    Store store,
    CollectionCatalogue collections,
    PasswordHasher passwords,
    Lockouts lockouts,
    SignInGate gate
)
{
    private static readonly Failure HashChanged = PasswordFailures.InvalidCredentials with { };

    public async Task<Result<SignInOutcome>> SignInAsync(
        string collection,
        string email,
        string password,
        SessionRequest request,
        Client client
    ) =>
        await collections.RefuseUnlessAuthAsync(collection)
        ?? await ProveAsync(collection, email, password, request, client);

    public Task<Result<SignInOutcome>> SignInAdminAsync(string email, string password, Client client) =>
        ProveAsync(BuiltInCollections.Admins, email, password, new(Audience.Admin), client);

    internal Task<Result<SignInOutcome>> SignInVaultUserAsync(
        string email,
        string authHash,
        SessionRequest request,
        Client client
    ) => ProveAsync(BuiltInCollections.VaultUsers, email, authHash, request, client);

    private static SignInMethod MethodFor(SessionRequest request) =>
        request.Audience is Audience.ZeroKnowledge ? SignInMethod.AuthHash : SignInMethod.Password;

    private async Task<Result<SignInOutcome>> ProveAsync(
        string collection,
        string email,
        string password,
        SessionRequest request,
        Client client
    )
    {
        if (gate.RefuseMethod(collection, MethodFor(request)) is { } off)
            return off;
        var address = EmailAddress.Parse(email);
        if (address.Failed)
            return address.Failure;

        // A reset or another sign-in's upgrade may replace the hash while we check against it. Then check the new one.
        var outcome = await AttemptAsync(collection, address.Value, password, request, client);
        return ReferenceEquals(outcome.Failure, HashChanged)
            ? await AttemptAsync(collection, address.Value, password, request, client)
            : outcome;
    }

    private async Task<Result<SignInOutcome>> AttemptAsync(
        string collection,
        EmailAddress address,
        string password,
        SessionRequest request,
        Client client
    )
    {
        var found = await store.ReadAsync(db => db.AccountByAddressAsync(collection, address.Normalized));
        var target = LockoutTarget.Of(found, collection, address);
        if (await lockouts.RefuseEarlyAsync(target) is { } lockedAlready)
            return lockedAlready;

        var isAuthHash = MethodFor(request) is SignInMethod.AuthHash;
        var verdict = await passwords.VerifyAsync(
            found?.PasswordHash,
            password,
            isAuthHash ? "authHash" : "password",
            exactly: isAuthHash
        );
        if (verdict.Failed)
            return verdict.Failure;

        return await store.WriteAsync<SignInOutcome>(Actor.Anonymous(client), async transaction =>
        {
            var account = await transaction.LockAccountAsync(target.Subject);
            if (await Lockouts.RefuseAsync(transaction, target) is { } locked)
                return locked;
            if (account is null || !verdict.Value.IsRight)
                return await lockouts.CountAsync(transaction, target, PasswordFailures.InvalidCredentials);
            if (account.PasswordHash != found?.PasswordHash)
                return HashChanged;

            account.PasswordHash = verdict.Value.UpgradedHash ?? account.PasswordHash;
            return await gate.EnterAsync(transaction, account, new(MethodFor(request)), request);
        });
    }
}
