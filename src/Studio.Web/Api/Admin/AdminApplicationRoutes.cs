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
                        .CreateAsync(call.Caller, body.Type, body.Collection, body)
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

    private sealed record CreateApplicationRequest(string Name, ApplicationType Type, string? Collection = null)
        : ApplicationChanges(Name);

    private sealed record NewSecretRequest(long? OverlapSeconds = null);
}
