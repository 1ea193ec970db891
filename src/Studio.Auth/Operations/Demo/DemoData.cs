using Studio.Auth.Accounts.Collections;
using Studio.Auth.Administration.Admins;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Operations.Demo;

/// <param name="Password">Of the owner, and of every demo user. Each demo gets its own.</param>
public sealed record DemoCredentials(string OwnerEmail, string Password, int Users);

/// <summary>Fills a new installation with made-up users and a month of their activity.</summary>
[Service]
public sealed class DemoData(
    Store store,
    PasswordHasher passwords,
    SecretBox secrets,
    SettingsEditor settings,
    SignInGate gate
)
{
    private const int Days = 30;
    private const string OwnerEmail = "demo-owner@example.com";
    private const int Users = 180;

    public async Task<Result<DemoCredentials>> FillAsync()
    {
        var password = $"demo-{RandomToken.Create()[..16]}";
        var hash = await passwords.HashSecretAsync(password);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<DemoCredentials>(Actor.System, async transaction =>
        {
            await transaction.Db.LockAsync(AdminTeam.LockName);
            if (await transaction.Db.Accounts.AnyAsync())
                return AdminFailures.SetupDone;
            var opening = new Transaction(transaction.Db, Actor.System, transaction.Now.AddDays(-Days));
            if (await SetUpAsync(opening, hash.Value) is { } notSetUp)
                return notSetUp;

            var users = new DemoUsers(transaction, secrets, gate, hash.Value);
            for (var number = 1; number <= Users; number++)
            {
                // The square root makes sign-ups grow through the month.
                var joined = opening.Now.AddDays(Days * Math.Sqrt(number / (Users + 0.5)));
                if (await users.AddAsync(number, joined) is { } refused)
                    return refused;
            }
            await users.LiveAsync();
            return new DemoCredentials(OwnerEmail, password, Users);
        });
    }

    private async Task<Failure?> SetUpAsync(Transaction opening, string passwordHash)
    {
        var owner = await AdminTeam.AddAsync(opening, OwnerEmail, passwordHash, AdminRole.Owner);
        if (owner.Failed)
            return owner.Failure;
        opening.Actor = opening.Actor.As(owner.Value);
        opening.Audit(AdminAuditActions.SetupCompleted, owner.Value);

        var users = await opening.Db.Collections.SingleAsync(collection => collection.Name == BuiltInCollections.Users);
        users.Fields = StoredJson.Write<FieldDefinition[]>([
            .. CollectionSchema.ImplicitFields,
            new("plan", FieldType.Select, Options: new(Values: DemoUsers.Plans)),
        ]);
        await opening.Db.SaveChangesAsync();

        // Refused if the environment pins the name, which is no reason to stop.
        await settings.ApplyAsync(
            opening,
            new Dictionary<string, string?> { [AppSettings.Name.Key] = "Demo App" },
            new(SettingSource.CommandLine)
        );
        return (await AdminTeam.AddAsync(opening, "demo-support@example.com", passwordHash, AdminRole.Support)).Failure;
    }
}
