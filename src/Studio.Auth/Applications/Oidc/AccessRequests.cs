using Studio.Auth.Applications.Resources;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.Oidc;

internal static class AccessRequests
{
    /// <summary>What a request's <c>scope</c> and <c>resource</c> come to. The consent page and the code both ask.</summary>
    public static Result<ApplicationAccess> AccessFor(
        this Application application,
        string? scope,
        string? resource,
        LiveSettings settings
    )
    {
        // MCP clients ask for a refresh token by the grants that they register, and some name no scope or resource.
        if (application.SelfRegistration is not null)
        {
            scope =
                $"{(scope is null or "" ? string.Join(' ', application.Scopes) : scope)} {OidcScopes.OfflineAccess}";
            resource = application.OwnAudience();
        }

        var scopes = OidcScopes.Grantable(application, scope, settings);
        return application
            .AllowedResources(resource)
            .Map(resources => new ApplicationAccess(application.Id, scopes, OrganizationId: null)
            {
                Resources = resources,
            });
    }
}
