using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.RegisteredClients;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Applications.UserConsent;

/// <summary>The parameters of an authorization request that say what a user is asked to allow.</summary>
public sealed record ConsentRequest(string ClientId, string Scope, string Resource, string RedirectUri)
{
    internal async Task<Result<(Application Application, ApplicationAccess Access)>> ResolveAsync(
        StudioDb db,
        Application? client,
        Caller caller,
        LiveSettings settings
    )
    {
        if (client is null)
            return ApplicationFailures.ApplicationNotFound;

        var standing = await db.AtResourceAsync(client, Resource);
        if (standing.Failed)
            return standing.Failure;
        if (!caller.IsUserOf(standing.Value.Collection))
            return ApplicationFailures.ApplicationNotFound;

        return standing.Value.AccessFor(Scope, Resource, settings).Map(access => (standing.Value, access));
    }
}
