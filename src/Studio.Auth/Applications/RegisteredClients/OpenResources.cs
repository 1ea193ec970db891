using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Resources;
using Studio.Auth.SignIn.Gate;
using Studio.Data;

namespace Studio.Auth.Applications.RegisteredClients;

/// <summary>Finds the resource that a request names, for a client that has only <see cref="BorrowedRights"/>.</summary>
internal static class OpenResources
{
    private static readonly Failure NotOpen = ResourceFailures.InvalidTarget with
    {
        Message = "The resource must name one API that is open to applications that register themselves.",
    };

    /// <returns>The client as it stands at that resource, which is never stored. An admin's application is itself.</returns>
    public static async Task<Result<Application>> AtResourceAsync(
        this StudioDb db,
        Application client,
        string? resource
    )
    {
        if (client.SelfRegistration is null)
            return client;

        var open = await db.OpenApplications().ToListAsync();
        var named = ResourceIndicators.Split(resource).Distinct().ToList() switch
        {
            // Clients from before MCP required the parameter work while there is nothing to choose.
            [] => open is [var only] ? only : null,
            [var one] => open.Find(api => api.OwnAudience() == one)
                ?? open.Find(api => ResourceIndicators.AreSame(api.OwnAudience(), one)),
            _ => null,
        };
        return named is null ? NotOpen : client.Borrowing(named);
    }

    public static Task<Result<Application>> AtResourceAsync(this Store store, Application client, string? resource) =>
        store.ReadAsync(db => db.AtResourceAsync(client, resource));

    /// <summary>Holds the application that is to be given this access. Null if it, or its open resource, is gone.</summary>
    public static async Task<Application?> HoldApplicationAsync(
        this Transaction transaction,
        ApplicationAccess access
    ) =>
        await transaction.HoldApplicationAsync(access.ClientId) is { } client
            ? (await transaction.Db.AtResourceAsync(client, string.Join(' ', access.Resources))).Value
            : null;
}
