using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Roles;
using Studio.Auth.Administration.Admins;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Operations.Backups;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.Operations.Demo;

/// <param name="Password">Of the owner, and of every demo user. Each demo gets its own.</param>
public sealed record DemoCredentials(string OwnerEmail, string Password, int Users);

/// <summary>Fills a new installation, so that every page of the Studio has something to show.</summary>
[Service]
public sealed class DemoData(
    Store store,
    Deployment deployment,
    LiveSettings liveSettings,
    PasswordHasher passwords,
    DemoSettings settings,
    DemoIntegrations integrations,
    DemoActivity activity,
    DemoMessages messages,
    RegistrationInvitations invitations,
    BackupFolder backups
)
{
    private const string OwnerEmail = "demo-owner@example.com";

    private static readonly string[] Invited = ["marmot", "kestrel", "narwhal", "wombat"];

    public async Task<Result<DemoCredentials>> FillAsync()
    {
        var password = $"demo-{RandomToken.Create()[..16]}";
        var hash = await passwords.HashSecretAsync(password);
        if (hash.Failed)
            return hash.Failure;
        var owner = await store.WriteAsync(Actor.System, present => SetUpAsync(present, hash.Value));
        if (owner.Failed)
            return owner.Failure;

        // The emails carry the app's name.
        await liveSettings.RefreshAsync();
        var month = await store.WriteAsync(Actor.System, present => WriteMonthAsync(present, owner.Value, hash.Value));
        if (month.Failed)
            return month.Failure;
        await messages.InviteMembersAsync(owner.Value);
        await messages.SettleAsync();

        return await BackUpAsync(owner.Value) is { } notBackedUp
            ? notBackedUp
            : new DemoCredentials(OwnerEmail, password, DemoUsers.Count);
    }

    /// <returns>The owner.</returns>
    private async Task<Result<Actor>> SetUpAsync(Transaction present, string passwordHash)
    {
        await present.Db.LockAsync(AdminTeam.LockName);
        if (await present.Db.Accounts.AnyAsync())
            return AdminFailures.SetupDone;

        var opening = new Transaction(present.Db, Actor.System, present.Now.AddDays(-DemoTimeline.Days));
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
        foreach (var role in DemoUsers.Roles)
            opening.AddRole(role.Name, role.Description);
        integrations.Add(opening);
        await settings.NameAsync(opening);
        return await AdminTeam
            .AddAsync(opening, "demo-support@example.com", passwordHash, AdminRole.Support)
            .Map(_ => opening.Actor);
    }

    private async Task<Result<Done>> WriteMonthAsync(Transaction present, Actor owner, string passwordHash)
    {
        var timeline = new DemoTimeline(present, liveSettings.Get(LogSettings.RequestRetention));
        settings.Plan(timeline, owner);
        for (var number = 1; number <= DemoUsers.Count; number++)
        {
            var user = await DemoUsers.AddAsync(present, number, passwordHash);
            if (user.Failed)
                return user.Failure;
            activity.Plan(timeline, user.Value);
        }
        foreach (var (index, animal) in Invited.Index())
        {
            var address = EmailAddress.Parse($"demo-{animal}@example.com");
            if (address.Failed)
                return address.Failure;
            timeline.Await(present.Now.AddHours(-3 - (index * 31)), owner, then =>
                invitations.AddAsync(then, BuiltInCollections.Users, address.Value, sendMail: true)
            );
        }

        await timeline.WriteAsync(then =>
        {
            DemoRequests.Record(then);
            return integrations.QueueWebhooksAsync(then);
        });
        return Done.Value;
    }

    private async Task<Failure?> BackUpAsync(Actor owner)
    {
        // A folder that the environment names may hold a real server's backups.
        if (backups.FullPath != Path.Combine(deployment.DataDirectory, BackupFolder.DefaultName))
            return null;
        return (await backups.InTurnAsync(() => backups.AddAsync(owner, BackupKind.Manual))).Failure;
    }
}
