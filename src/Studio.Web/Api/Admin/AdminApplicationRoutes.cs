using System.Text.Json.Serialization;
using Studio.Auth.Applications.Clients;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminApplicationRoutes(ApplicationEditor editor) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/applications");
        api.Get("", Access.Admin, "List the OpenID Connect applications")
            .Handle(call => editor.ListAsync(call.Caller).ToData(all => all.ConvertAll(ApplicationReply.Of)));
        api.Post("", Access.Admin, "Register an application. Only this reply has its secret.")
            .Handle(
                (ApiCall call, CreateApplicationRequest body) =>
                    editor
                        .CreateAsync(
                            call.Caller,
                            body.Type,
                            body.Collection,
                            new(
                                body.Name,
                                body.RedirectUris,
                                body.PostLogoutRedirectUris,
                                body.ThirdParty,
                                body.Audience,
                                body.Scopes,
                                body.GrantTypes,
                                body.StandardScopes
                            )
                        )
                        .ToData(ApplicationReply.WithSecret)
            );
        api.Get("/{id}", Access.Admin, "Read an application")
            .Handle(call => editor.GetAsync(call.Caller, call.Id).ToData(ApplicationReply.Of));
        api.Patch("/{id}", Access.Admin, "Change an application")
            .Handle(
                (ApiCall call, ApplicationChanges body) =>
                    editor.UpdateAsync(call.Caller, call.Id, body).ToData(ApplicationReply.Of)
            );
        api.Post(
                "/{id}/secret",
                Access.Admin,
                "Replace an application's secret. The old one ends at once, or after overlap_seconds."
            )
            .Handle(
                (ApiCall call, NewSecretRequest body) =>
                    editor
                        .RotateSecretAsync(call.Caller, call.Id, body.OverlapSeconds ?? 0)
                        .ToData(ApplicationReply.WithSecret)
            );
        api.Delete("/{id}/previous-secret", Access.Admin, "End the overlap, so that only the newest secret works")
            .Handle(call => editor.EndPreviousSecretAsync(call.Caller, call.Id).ToData(ApplicationReply.Of));
        api.Delete("/{id}", Access.Admin, "Delete an application and end its sessions")
            .Handle(call => editor.DeleteAsync(call.Caller, call.Id).ToEmptyData());
    }

    private sealed record CreateApplicationRequest(
        string Name,
        ApplicationType Type,
        IReadOnlyList<string>? RedirectUris = null,
        IReadOnlyList<string>? PostLogoutRedirectUris = null,
        bool? ThirdParty = null,
        string? Audience = null,
        IReadOnlyList<string>? Scopes = null,
        IReadOnlyList<string>? GrantTypes = null,
        IReadOnlyList<string>? StandardScopes = null,
        string? Collection = null
    );

    private sealed record NewSecretRequest(long? OverlapSeconds = null);

    private sealed record ApplicationReply(
        string ClientId,
        string Name,
        ApplicationType Type,
        string Collection,
        IReadOnlyList<string> RedirectUris,
        IReadOnlyList<string> PostLogoutRedirectUris,
        bool ThirdParty,
        string Audience,
        IReadOnlyList<string> Scopes,
        IReadOnlyList<string> GrantTypes,
        IReadOnlyList<string> StandardScopes,
        long Created,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? PreviousSecretExpires = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ClientSecret = null
    )
    {
        public static ApplicationReply Of(ApplicationView view) =>
            new(
                view.ClientId,
                view.Name,
                view.Type,
                view.Collection,
                view.RedirectUris,
                view.PostLogoutRedirectUris,
                view.ThirdParty,
                view.Audience,
                view.Scopes,
                view.GrantTypes,
                view.StandardScopes,
                view.CreatedAt.ToUnixSeconds(),
                view.PreviousSecretExpiresAt?.ToUnixSeconds()
            );

        public static ApplicationReply WithSecret(ApplicationCredentials issued) =>
            Of(issued.Application) with
            {
                ClientSecret = issued.Secret,
            };
    }
}
