using System.Security.Cryptography;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.SignUp;

/// <summary>
/// Accounts with no address or password, which their one token holds until they become full accounts.
/// </summary>
[Service]
public sealed class Guests(
    Store store,
    CollectionCatalogue collections,
    RegistrationPolicy policy,
    Registration registration,
    SignInGate gate
)
{
    public async Task<Result<SignedIn>> CreateAsync(string collection, SessionRequest request, Client client)
    {
        var refused = await collections.RefuseUnlessAuthAsync(collection)
            ?? gate.RefuseMethod(collection, SignInMethod.Guest);
        if (refused is not null)
            return refused;

        return await store.WriteAsync<SignedIn>(Actor.Anonymous(client), async transaction =>
        {
            var placeholder = $"anon_{RandomNumberGenerator.GetHexString(16, lowercase: true)}@anonymous.invalid";
            var created = await policy.AdmitAsync(transaction, collection, new(Email: null))
                ?? await transaction.CreateAccountAsync(
                    collection,
                    new() { Email = placeholder, HasPlaceholderEmail = true },
                    passwordHash: null,
                    askedForFields: false
                );
            if (created.Failed)
                return created.Failure;

            created.Value.IsGuest = true;
            transaction.Actor = transaction.Actor.As(created.Value);
            transaction.Audit(
                SignUpAuditActions.AccountRegistered,
                created.Value,
                new { Method = SignInMethod.Guest, Api = request.Audience }
            );
            return await gate.EnterAsync(transaction, created.Value, new(SignInMethod.Guest), request)
                .Map(outcome => (SignedIn)outcome);
        });
    }

    /// <summary>A registration that keeps the guest's id and data. The guest's token ends with it.</summary>
    public async Task<Result<Registered>> PromoteAsync(Caller guest, RegistrationForm form, SessionRequest request)
    {
        if (!guest.Account.IsGuest)
            return SignUpFailures.NotAGuest;
        var hash = guest.LacksOwnSession() ?? await registration.CheckAndHashAsync(form, guest.Client);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<Registered>(guest, async (transaction, account) =>
        {
            if (await policy.AdmitAsync(transaction, account.Collection, form.Applicant) is { } uninvited)
                return uninvited;
            var changes = new AccountChanges
            {
                Email = form.Email,
                Fields = form.Fields,
                ChecksEveryField = true,
            };
            if (await transaction.ChangeAccountAsync(account, changes) is { } refused)
                return refused;

            account.IsGuest = false;
            account.PasswordHash = hash.Value;
            await transaction.EndSessionsAsync(account);
            transaction.Audit(SignUpAuditActions.GuestPromoted, account);
            return await registration.WelcomeAsync(transaction, account, request);
        });
    }
}
