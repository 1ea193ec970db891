using Studio.Auth.Accounts.Roles;
using Studio.Auth.Administration.Roles;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminRoleRoutes(
    RoleDirectory directory,
    RoleEditor editor,
    RoleImpact impact,
    RoleReplacement replacement
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/roles");

        api.Get("", Access.Admin, "List the users' roles by name, with how many have each")
            .Handle(
                (ApiCall call, RoleQuery query) =>
                    directory
                        .ListAsync(call.Caller, new(query.Page, query.PerPage ?? PageRequest.MaxSize), query.Search)
                        .ToPage(RoleReply.Of)
            );

        api.Post("", Access.Admin, "Add a role to the list")
            .Handle(
                (ApiCall call, NewRoleRequest body) =>
                    editor.CreateAsync(call.Caller, body.Name, body.Description).ToData(RoleReply.Of)
            );

        api.Get("/{role}/impact", Access.Admin, "Say whom a deletion, or a rename to `name`, would touch")
            .Handle(
                (ApiCall call, ImpactQuery query) =>
                    impact.PreviewAsync(call.Caller, call.ExactPath("role"), query.Name).ToData(ImpactReply.Of)
            );

        api.Patch("/{role}", Access.Admin, "Change a role's description, or rename it for everyone who has it")
            .Handle(
                (ApiCall call, RoleChange body) =>
                    replacement.UpdateAsync(call.Caller, call.ExactPath("role"), body).ToData(RoleReply.Of)
            );

        api.Delete("/{role}", Access.Admin, "Take a role from everyone who has it, and off the list")
            .Handle(call => replacement.DeleteAsync(call.Caller, call.ExactPath("role")).ToEmptyData());
    }

    private sealed record RoleQuery(string? Search = null) : PageQuery;

    private sealed record NewRoleRequest(string Name, string? Description = null);

    private sealed record ImpactQuery(string? Name = null);

    private sealed record RoleReply(
        string Name,
        string Description,
        int Members,
        IReadOnlyList<CollectionMembers> Collections
    )
    {
        public static RoleReply Of(RoleView role) => new(role.Name, role.Description, role.Members, role.Collections);
    }

    private sealed record ImpactReply(
        RoleReply Role,
        IReadOnlyList<string> Emails,
        bool RequiresSecondFactor,
        RoleReply? MergesInto,
        bool NewNameRequiresSecondFactor,
        string? Refusal
    )
    {
        public static ImpactReply Of(RolePreview preview) =>
            new(
                RoleReply.Of(preview.Role),
                preview.Emails,
                preview.RequiresSecondFactor,
                preview.MergesInto is { } other ? RoleReply.Of(other) : null,
                preview.NewNameRequiresSecondFactor,
                preview.Refusal?.Message
            );
    }
}
