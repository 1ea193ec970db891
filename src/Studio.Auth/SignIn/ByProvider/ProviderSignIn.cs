using System.Security.Cryptography;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>
/// Finds or makes the account for a provider's identity: by its link, else by an address that the provider vouches for,
/// else new.
/// </summary>
[Service]
public sealed class ProviderSignIn(
    Store store,
    RegistrationPolicy policy,
    EmailVerification verification,
    ProviderLinks links,
    SignInGate gate
)
{
    /// <param name="signedInAs">
    /// Whoever is signed in already. A guest becomes the new account, if one is to be made.
    /// </param>
    internal async Task<Result<SignInOutcome>> SignInAsync(
        string collection,
        ProviderIdentity identity,
        SessionRequest request,
        Client client,
        Caller? signedInAs
    )
    {
        var caller =
            signedInAs?.IsUserOf(collection) is true && signedInAs.LacksOwnSession() is null ? signedInAs : null;

        // Other requests may take first the address and then the identity, each between our look and our lock. The next
        // look sees that.
        for (var racesLost = 0; ; racesLost++)
        {
            var outcome = await store.WriteAsync(Actor.Anonymous(client), transaction =>
                EnterAsync(transaction, collection, identity, request, caller)
            );
            if (
                racesLost == 2
                || (
                    outcome.Failure != AccountFailures.EmailTaken && outcome.Failure != ProviderFailures.LinkedElsewhere
                )
            )
            {
                return outcome;
            }
        }
    }

    /// <summary>
    /// For an app that presents an identity together with a token, and expects tokens back whatever came of it.
    /// </summary>
    internal async Task<Result<SignInOutcome>> LinkOrSignInAsync(
        Caller caller,
        ProviderIdentity identity,
        SessionRequest request
    )
    {
        var collection = caller.Account.Collection;
        if (
            caller.Account.IsGuest
            || await store.ReadAsync(db => db.ProviderLinks.OwnerOfAsync(collection, identity)) == caller.Account.Id
        )
        {
            return await SignInAsync(collection, identity, request, caller.Client, caller);
        }

        return await store.WriteAsync<SignInOutcome>(caller, async (transaction, account) =>
        {
            if (await links.LinkAsync(transaction, caller, account, identity) is { } refused)
                return refused;
            if (await transaction.LiveSessionAsync(caller.Session?.Id) is not { } session)
                return SessionFailures.SessionEnded;

            return gate.Continue(transaction, account, session, request, endsWithIt: false)
                .Map(SignInOutcome (continued) => continued);
        });
    }

    /// <summary>Records a sign-in that failed before any account was known.</summary>
    internal async Task<Failure> RecordAsync(
        Failure failure,
        string collection,
        string provider,
        Audience api,
        Client client
    )
    {
        await store.WriteAsync(Actor.Anonymous(client), transaction =>
        {
            var details = new
            {
                Reason = failure.Code,
                Method = SignInMethod.Provider,
                Provider = provider,
                Api = api,
                failure.Message,
                failure.Cause,
            };
            transaction.Audit(SessionAuditActions.SignInFailed, new AuditTarget(collection), details);
            return Task.FromResult<Result<Done>>(Done.Value);
        });
        return failure;
    }

    private static FirstFactorProof ProofOf(ProviderIdentity identity, Account account, Caller? caller) =>
        new(SignInMethod.Provider)
        {
            Identity = identity,
            Mailbox = identity.ProvesMailboxOf(account) ? MailboxProofs.For(account, caller) : MailboxProof.None,
        };

    private async Task<Result<SignInOutcome>> EnterAsync(
        Transaction transaction,
        string collection,
        ProviderIdentity identity,
        SessionRequest request,
        Caller? caller
    )
    {
        var owner = await transaction.Db.ProviderLinks.OwnerOfAsync(collection, identity);
        Account? known = null;
        if (owner is not null)
            known = await transaction.LockAccountAsync(owner);
        else if (identity is { EmailVerified: true, Address: { } address })
            known = await transaction.LockByAddressAsync(collection, address);

        var guest =
            known is null && caller is { Account.IsGuest: true } ? await transaction.LockCallerAsync(caller) : null;
        if (guest is { Failed: true })
            return guest.Failure;
        if (await transaction.LockOwnerAsync(collection, identity) != owner)
            return ProviderFailures.LinkedElsewhere;

        return known is null
            ? await RegisterAsync(transaction, collection, identity, request, guest?.Value)
            : await gate.EnterAsync(transaction, known, ProofOf(identity, known, caller), request);
    }

    private async Task<Result<SignInOutcome>> RegisterAsync(
        Transaction transaction,
        string collection,
        ProviderIdentity identity,
        SessionRequest request,
        Account? guest
    )
    {
        var applicant = new Applicant(identity.Email, ProvesMailbox: identity.EmailVerified);
        if (await policy.AdmitAsync(transaction, collection, applicant) is { } uninvited)
            return uninvited;
        if (identity.Email is null && request.Audience is not Audience.Collections)
            return ProviderFlowFailures.NoEmail;

        // An address that nobody vouches for matches no account, and cannot be had if one has it.
        var getsAddress =
            identity.Address is { } address
            && (
                identity.EmailVerified
                || await transaction.Db.AccountByAddressAsync(collection, address.Normalized) is null
            );
        // What a user calls themselves at a provider is their own word.
        var keepsNameOut = (await transaction.ReadSchemaAsync(collection))?.IsAdminOnly("name") is true;
        var values = new AccountChanges
        {
            Email = getsAddress
                ? identity.Email
                : $"{identity.Provider}_{RandomNumberGenerator.GetHexString(16, lowercase: true)}@oauth.invalid",
            HasPlaceholderEmail = !getsAddress,
            Verified = identity.EmailVerified,
            Fields = keepsNameOut ? null : new() { ["name"] = guest?.Name ?? identity.Name },
        };
        var made = guest is null
            ? await transaction.CreateAccountAsync(collection, values, passwordHash: null, askedForFields: false)
            : await PromoteAsync(transaction, guest, values);
        if (made.Failed)
            return made.Failure;

        var account = made.Value;
        transaction.Actor = transaction.Actor.As(account);
        var details = new
        {
            Method = SignInMethod.Provider,
            identity.Provider,
            Api = request.Audience,
        };
        transaction.Audit(
            guest is null ? SignUpAuditActions.AccountRegistered : SignUpAuditActions.GuestPromoted,
            account,
            details
        );
        if (getsAddress && !account.Verified)
            await verification.WelcomeAsync(transaction, account, request.Audience);

        // The account is kept for the mail to verify. One with a placeholder never could be, so the gate's refusal
        // undoes it.
        if (getsAddress && gate.AwaitsVerification(account))
        {
            await transaction.AttachAsync(account, identity);
            return transaction.CommitDespite(AccountFailures.EmailNotVerified);
        }
        return await gate.EnterAsync(
            transaction,
            account,
            ProofOf(identity, account, caller: null) with
            {
                IsSignUp = true,
            },
            request
        );
    }

    private static async Task<Result<Account>> PromoteAsync(
        Transaction transaction,
        Account guest,
        AccountChanges values
    )
    {
        transaction.Actor = transaction.Actor.As(guest);
        if (await transaction.ChangeAccountAsync(guest, values) is { } refused)
            return refused;
        await transaction.EndSessionsAsync(guest);
        return guest;
    }
}
