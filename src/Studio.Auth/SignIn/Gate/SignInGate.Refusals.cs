using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Organizations.ProviderRules;
using Studio.Auth.Platform.Audit;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.SignIn.Gate;

public sealed partial class SignInGate
{
    /// <summary>Asked before a proof is even checked, and again at the gate.</summary>
    internal Failure? RefuseMethod(string collection, SignInMethod method)
    {
        if (method is SignInMethod.Password)
            return settings.RefusePasswords(collection);

        // No setting may lock admins out of the place where it is changed back.
        if (collection == BuiltInCollections.Admins)
            return method is SignInMethod.Passkey ? null : CollectionFailures.CollectionNotFound;
        // Any other way in would give a session to someone who cannot derive the account's keys.
        if ((collection == BuiltInCollections.VaultUsers) != (method is SignInMethod.AuthHash))
            return CollectionFailures.NotAnAuthCollection;

        return settings.WhenOff(
            method switch
            {
                SignInMethod.AuthHash => PasswordSettings.Enabled,
                SignInMethod.EmailCode => MailSignInSettings.EmailCode,
                SignInMethod.MagicLink => MailSignInSettings.MagicLink,
                SignInMethod.Provider => SharedProviderSettings.Enabled,
                SignInMethod.Passkey => PasskeySettings.SignIn,
                SignInMethod.Guest => SignUpSettings.Guests,
                SignInMethod.Impersonation => GateSettings.Impersonation,
                _ => throw new ArgumentOutOfRangeException(nameof(method)),
            }
        );
    }

    internal bool AwaitsVerification(Account account) => settings.Current.AwaitsVerification(account);

    private Failure? RefuseState(Account account, MailboxProof mailbox) =>
        account.Disabled ? AccountFailures.AccountDisabled
        : mailbox is MailboxProof.None && AwaitsVerification(account) ? AccountFailures.EmailNotVerified
        : null;

    private async Task<Result<SignInAttempt>> AdmitAsync(
        Transaction transaction,
        Account account,
        FirstFactorProof proof,
        SessionRequest request
    )
    {
        if ((request.Audience is Audience.Admin) != (account.AdminRole is not null))
            throw new InvalidOperationException("Admin sessions are for admins, and admins get no other kind.");

        // A passkey cannot be guessed, and is how an owner gets in while someone keeps their account locked.
        var refused = RefuseMethod(account.Collection, proof.Method)
            ?? settings.Current.RefuseApi(request.Audience)
            ?? (
                proof.Method is SignInMethod.Passkey
                    ? null
                    : await Lockouts.RefuseAsync(transaction, LockoutTarget.Of(account))
            )
            ?? RefuseState(account, proof.Mailbox);
        var admission =
            refused is null && request.Audience is Audience.Organizations
                ? await AdmitToOrganizationAsync(transaction, account, request, proof.Identity)
                : null;
        if ((refused ?? admission?.Failure) is not { } failure)
            return new SignInAttempt(account, proof, request, admission?.Value);

        transaction.AuditRefusal(
            SessionAuditActions.SignInFailed,
            account,
            new
            {
                Reason = failure.Code,
                proof.Method,
                Api = request.Audience,
            }
        );
        return failure;
    }

    /// <summary>Runs whenever an organization's token is minted: at sign-in, at refresh and at a switch.</summary>
    private async Task<Result<Admission>> AdmitToOrganizationAsync(
        Transaction transaction,
        Account account,
        SessionRequest request,
        ProviderIdentity? identity
    )
    {
        if (
            identity is not null
            && await ProviderRuleSync.WelcomeAsync(transaction, account, identity) is { } unwelcome
        )
        {
            return unwelcome;
        }

        var admission = await Admission.ReadAsync(transaction, account, request.OrganizationId, request.Environment);
        return admission.Failed
            ? admission
            : await providerRules.RefuseAsync(transaction, admission.Value.Membership, identity) ?? admission;
    }
}
