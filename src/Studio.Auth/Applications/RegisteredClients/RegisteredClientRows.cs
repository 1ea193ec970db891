using System.Text.Json.Nodes;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.RegisteredClients;

/// <summary>How both kinds of self-registered client are added and changed.</summary>
[Service]
public sealed class RegisteredClientRows(LiveSettings settings)
{
    internal async Task<Result<Application>> AddAsync(
        Transaction transaction,
        string clientId,
        SelfRegistration kind,
        ClientMetadata metadata
    )
    {
        var client = new Application
        {
            Id = clientId,
            Type = metadata.Type,
            // A sign-in takes its collection from the resource that it is for.
            Collection = BuiltInCollections.Users,
            IsThirdParty = true,
            SelfRegistration = kind,
            CreatedAt = transaction.Now,
        };
        if ((metadata.ApplyTo(client) ?? await MakeRoomAsync(transaction)) is { } refused)
            return refused;

        transaction.Db.Add(client);
        transaction.Audit(RegisteredClientAuditActions.Registered, details: RegisteredClientView.Of(client));
        return client;
    }

    internal static Result<Application> Update(Transaction transaction, Application client, ClientMetadata metadata)
    {
        var before = Describe(client);
        if (metadata.ApplyTo(client) is { } invalid)
            return invalid;

        if (ChangeList.Between(before, Describe(client)) is { IsEmpty: false } changed)
            transaction.Audit(ApplicationAuditActions.ApplicationUpdated, details: client.Naming(), changes: changed);
        return client;
    }

    internal static void Remove(Transaction transaction, Application client)
    {
        transaction.Db.Remove(client);
        transaction.Audit(ApplicationAuditActions.ApplicationDeleted, details: client.Naming());
    }

    // A flood of registrations pushes out only its like: never a client that someone has signed in to.
    private async Task<Failure?> MakeRoomAsync(Transaction transaction)
    {
        await transaction.Db.LockAsync("registered-clients");
        var clients = transaction.Db.Applications.Where(client => client.SelfRegistration != null);
        var surplus = await clients.CountAsync() + 1 - settings.Get(RegisteredClientSettings.Max);
        if (surplus <= 0)
            return null;

        var removed = await clients
            .Where(client => client.LastUsedAt == null)
            .OrderBy(client => client.CreatedAt)
            .Take(surplus)
            .ExecuteDeleteAsync();
        if (removed < surplus)
            return RegisteredClientFailures.RegistrationsFull;

        transaction.Audit(RegisteredClientAuditActions.Expired, details: new { Applications = removed });
        return null;
    }

    private static JsonObject Describe(Application client) =>
        StoredJson.ReadObject(
            StoredJson.Write(
                new
                {
                    client.Name,
                    client.RedirectUris,
                    client.GrantTypes,
                    client.JwksUri,
                    client.Jwks,
                }
            )
        );
}
