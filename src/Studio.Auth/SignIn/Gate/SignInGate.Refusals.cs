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

    /// <summary>Every check that a sign-in must pass before its second factor. A refusal is audited.</summary>
    private async Task<Result<SignInAttempt>> AdmitAsync(
        Transaction transaction,
        Account account,
        FirstFactorProof proof,
        SessionRequest request
    )
    {
        if ((request.Audience is Audience.Admin) != (account.AdminRole is not null))
            throw new InvalidOperationException("Admin sessions are for admins, and admins get no other kind.");

        var attempt = new SignInAttempt(account, proof, request, Admission: null);
        if (await RefuseAccountAsync(transaction, attempt) is { } refused)
            return AuditRefusal(transaction, attempt, refused);
        if (request.Audience is not Audience.Organizations)
            return attempt;

        var admission = await AdmitToOrganizationAsync(transaction, account, request, proof.Identity);
        if (admission.Failed)
            return AuditRefusal(transaction, attempt, admission.Failure);
        return attempt with { Admission = admission.Value };
    }

    private async Task<Failure?> RefuseAccountAsync(Transaction transaction, SignInAttempt attempt)
    {
        var (account, proof, request, _) = attempt;
        if (RefuseMethod(account.Collection, proof.Method) is { } methodOff)
            return methodOff;
        if (settings.Current.RefuseApi(request.Audience) is { } apiOff)
            return apiOff;

        // A passkey cannot be guessed, and is how an owner gets in while someone keeps their account locked.
        var heedsLock = proof.Method is not SignInMethod.Passkey;
        if (heedsLock && await Lockouts.RefuseAsync(transaction, LockoutTarget.Of(account)) is { } locked)
            return locked;

        if (account.Disabled)
            return AccountFailures.AccountDisabled;
        if (proof.Mailbox is MailboxProof.None && AwaitsVerification(account))
            return AccountFailures.EmailNotVerified;
        return null;
    }

    private static Failure AuditRefusal(Transaction transaction, SignInAttempt attempt, Failure failure)
    {
        var details = new
        {
            Reason = failure.Code,
            attempt.Proof.Method,
            Api = attempt.Request.Audience,
        };
        transaction.AuditRefusal(SessionAuditActions.SignInFailed, attempt.Account, details);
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
        var unwelcome = identity is null ? null : await ProviderRuleSync.WelcomeAsync(transaction, account, identity);
        if (unwelcome is not null)
            return unwelcome;

        var admission = await Admission.ReadAsync(transaction, account, request.OrganizationId, request.Environment);
        if (admission.Failed)
            return admission;
        return await providerRules.RefuseAsync(transaction, admission.Value.Membership, identity) ?? admission;
    }

    /// <summary>For a session that exists, which must also have passed a factor that the policy accepts.</summary>
    private async Task<Result<Admission>> AdmitSessionToOrganizationAsync(
        Transaction transaction,
        Account account,
        Session session,
        SessionRequest request
    )
    {
        var admission = await AdmitToOrganizationAsync(transaction, account, request, identity: null);
        if (admission.Failed)
            return admission;
        return admission.Value.Refuse(session) ?? admission;
    }

    /// <summary>
    /// For new tokens from a session that exists, whether they are for that session or for a new one.
    /// </summary>
    private Failure? RefuseMoreTokens(Account account, Session from, Audience audience, DateTime now)
    {
        var current = settings.Current;
        if (account.Disabled)
            return AccountFailures.AccountDisabled;
        if (current.HasOutlived(from, now) || current.EndOfSession(audience, from.AuthenticatedAt) <= now)
            return SessionFailures.SessionEnded;
        return current.RefuseApi(audience) ?? current.RefuseSession(account, from, now);
    }
}
