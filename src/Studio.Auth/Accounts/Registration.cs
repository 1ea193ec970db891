using System.Text.Json.Nodes;
using Studio.Auth.Audit;
using Studio.Auth.Collections;
using Studio.Auth.Passwords;
using Studio.Auth.Settings;
using Studio.Auth.SignIn;
using Studio.Auth.Traffic;

namespace Studio.Auth.Accounts;

/// <param name="Fields">The rest of the form: <c>name</c> and custom fields.</param>
public sealed record RegistrationForm(string Collection, string Email, string Password, JsonObject Fields);

/// <param name="Session">Null when the address must be verified first.</param>
public sealed record Registered(AccountView Account, SignedIn? Session);

[Service]
public sealed class Registration(Store store, LiveSettings settings, CollectionCatalogue collections, PasswordHasher passwords, SignInGate gate)
{
    public async Task<Result<Registered>> RegisterAsync(RegistrationForm form, SessionRequest request, Client client)
    {
        var collection = await collections.FindAuthAsync(form.Collection);
        if (collection.Failed)
            return collection.Failure;
        if (settings.WhenOff(FeatureSettings.Password) is { } off)
            return off;
        if (!settings.Get(FeatureSettings.Registration))
            return Failures.RegistrationClosed;
        if (EmailAddress.Parse(form.Email).Failure is { } badAddress)
            return badAddress;

        var hash = await passwords.HashNewAsync(form.Password);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<Registered>(Actor.Anonymous(client), async transaction =>
        {
            var created = await transaction.CreateAccountAsync(form.Collection, new() { Email = form.Email, Fields = form.Fields }, hash.Value);
            if (created.Failed)
                return created.Failure;

            var account = created.Value;
            transaction.Actor = transaction.Actor.As(account);
            transaction.Audit(AuditActions.AccountRegistered, account, new { Method = SignInMethod.Password, Api = request.Audience });
            if (gate.AwaitsVerification(account))
                return new Registered(AccountView.Of(account), null);

            var entered = await gate.EnterAsync(transaction, account, SignInMethod.Password, request);
            return entered.Map(outcome => new Registered(AccountView.Of(account), (SignedIn)outcome));
        });
    }
}
