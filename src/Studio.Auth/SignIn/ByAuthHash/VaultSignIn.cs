using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.ByPassword;
using Studio.Auth.SignIn.Challenges;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByAuthHash;

/// <summary>A finished sign-in, with what the client needs to decrypt.</summary>
public sealed record KeysReleased(
    SignedIn Session,
    VaultRole Role,
    PrivateKeys PrivateKeys,
    PublicKeys PublicKeys,
    IReadOnlyList<VaultView> Vaults
) : SignInOutcome;

/// <summary>
/// Signs a zero-knowledge account in. Its encrypted keys allow guessing the master password offline, so they wait for
/// the second factor.
/// </summary>
[Service]
public sealed class VaultSignIn(Store store, PasswordSignIn passwordSignIn, SecondStep secondStep)
{
    private const int MaxDeviceNameLength = 255;

    /// <returns>
    /// <see cref="KeysReleased"/>, <see cref="SecondFactorRequired"/> or <see cref="EnrolmentRequired"/>.
    /// </returns>
    public async Task<Result<SignInOutcome>> SignInAsync(
        string email,
        string authHash,
        string? deviceName,
        Client client
    )
    {
        if (deviceName?.LabelProblem(MaxDeviceNameLength) is { } problem)
            return Failures.Invalid("deviceName", problem);

        var request = new SessionRequest(Audience.ZeroKnowledge)
        {
            DeviceName = string.IsNullOrWhiteSpace(deviceName) ? null : deviceName.Trim(),
        };
        var outcome = await passwordSignIn.SignInVaultUserAsync(email, authHash, request, client);
        return outcome.Value is SignedIn session
            ? await ReleaseKeysAsync(session).Map(SignInOutcome (released) => released)
            : outcome;
    }

    public async Task<Result<KeysReleased>> FinishAsync(string challenge, FactorAnswer answer, Client client)
    {
        var session = await secondStep.FinishAsync(
            challenge,
            answer,
            Audience.ZeroKnowledge,
            BuiltInCollections.VaultUsers,
            client
        );
        return session.Failed ? session.Failure : await ReleaseKeysAsync(session.Value);
    }

    private Task<Result<KeysReleased>> ReleaseKeysAsync(SignedIn session) =>
        store.ReadAsync<Result<KeysReleased>>(async db =>
        {
            var vaults = await db.Vaults.OfAsync(session.Account.Id);
            // Read last. A password change ends every session, so while ours is there, all that we read fits the
            // password that was proved.
            var keys = await db.KeyBundles.SingleOrDefaultAsync(row =>
                row.AccountId == session.Account.Id && db.Sessions.Any(live => live.Id == session.SessionId)
            );
            if (keys is null)
                return SessionFailures.SessionEnded;
            return new KeysReleased(
                session,
                keys.Role(),
                new(keys.EncryptedPrivateKey, keys.EncryptedIdentityPrivateKey),
                new(keys.PublicKey, keys.PublicKeySignature, keys.IdentityPublicKey),
                vaults
            );
        });
}
