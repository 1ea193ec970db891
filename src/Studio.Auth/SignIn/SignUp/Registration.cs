using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Organizations.ProviderRules;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.SignUp;

/// <param name="Fields">The rest of the form: <c>name</c> and custom fields.</param>
public sealed record RegistrationForm(string Collection, string Email, string Password, JsonObject Fields)
{
    public string? InviteToken { get; init; }

    /// <summary>The registration fails unless a token that only the mailbox received turns out to be good.</summary>
    internal bool ProvesMailbox { get; init; }

    internal Applicant Applicant => new(Email, InviteToken, ProvesMailbox);
}

/// <param name="Outcome">Null when the address must be verified first.</param>
public sealed record Registered(AccountView Account, SignInOutcome? Outcome)
{
    public SignedIn? Session => Outcome as SignedIn;
}

[Service]
public sealed class Registration(
    Store store,
    LiveSettings settings,
    CollectionCatalogue collections,
    RegistrationPolicy policy,
    PasswordHasher passwords,
    EmailVerification verification,
    SignInGate gate
)
{
    public Task<Result<Registered>> RegisterAsync(RegistrationForm form, SessionRequest request, Client client) =>
        RegisterAsync(form, request, client, (_, _) => Task.FromResult<Failure?>(null));

    /// <param name="prepare">What else the new account needs before it comes to the gate.</param>
    internal async Task<Result<Registered>> RegisterAsync(
        RegistrationForm form,
        SessionRequest request,
        Client client,
        Func<Transaction, Account, Task<Failure?>> prepare
    )
    {
        var hash = await CheckAndHashAsync(form, client);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<Registered>(Actor.Anonymous(client), async transaction =>
        {
            var created = await policy.AdmitAsync(transaction, form.Collection, form.Applicant)
                ?? await transaction.CreateAccountAsync(
                    form.Collection,
                    new() { Email = form.Email, Fields = form.Fields },
                    hash.Value
                );
            if (created.Failed)
                return created.Failure;

            transaction.Actor = transaction.Actor.As(created.Value);
            transaction.Audit(
                SignUpAuditActions.AccountRegistered,
                created.Value,
                new { Method = SignInMethod.Password, Api = request.Audience }
            );
            return await prepare(transaction, created.Value) ?? await WelcomeAsync(transaction, created.Value, request);
        });
    }

    /// <summary>Everything that can be refused before the transaction, cheapest first.</summary>
    internal async Task<Result<string>> CheckAndHashAsync(RegistrationForm form, Client client)
    {
        var collection = await collections.FindAuthAsync(form.Collection);
        if (collection.Failed)
            return collection.Failure;
        return settings.WhenOff(PasswordSettings.Enabled)
            ?? policy.RefuseEarly(collection.Value, form.Applicant)
            ?? EmailAddress.Parse(form.Email).Failure
            ?? await passwords.HashNewAsync(form.Password, form.Email, client);
    }

    /// <summary>Sends the verification mail, and signs the new account in unless it must wait for that.</summary>
    internal async Task<Result<Registered>> WelcomeAsync(
        Transaction transaction,
        Account account,
        SessionRequest request
    )
    {
        if (!account.Verified)
            await verification.WelcomeAsync(transaction, account, request.Audience);
        if (gate.AwaitsVerification(account))
            return new Registered(AccountView.Of(account), null);

        // A password cannot meet an organization's provider rule. The invited account is kept for that provider to sign
        // in to.
        var outcome = await gate.EnterAsync(transaction, account, new(SignInMethod.Password), request);
        return outcome.Failure == ProviderRuleFailures.ProviderRuleUnmet
            ? transaction.CommitDespite(
                ProviderRuleFailures.ProviderRuleUnmet with
                {
                    Message = "Your account is ready. This organization requires you to sign in through its provider.",
                }
            )
            : outcome.Map(entered => new Registered(AccountView.Of(account), entered));
    }
}
