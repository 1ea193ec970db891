using Studio.Auth.Organizations.ProviderRules;
using Studio.Auth.Organizations.Tenants;
using Studio.Web.Api.Organizations;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminOrganizationRoutes(OrganizationDirectory directory, ProviderRuleEditor rules) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin");

        api.Get("/organizations", Access.Admin, "List and search the organizations")
            .Handle(
                (ApiCall call, SearchQuery query) =>
                    directory.ListAsync(call.Caller, query.ToPage(), query.Search).ToPage(OrganizationReply.Of)
            );

        api.Post("/organizations", Access.Admin, "Create an organization with no members")
            .Handle(
                (ApiCall call, NameRequest body) =>
                    directory.CreateAsync(call.Caller, body.Name).ToData(OrganizationReply.Of)
            );

        var one = table.Group(ApiFamily.Admin, OrganizationManagementRoutes.AdminPrefix);

        one.Get("", Access.AdminOfOrganization, "Read an organization")
            .Handle(call => directory.GetAsync(call.Member).ToData(OrganizationReply.Of));

        one.Delete("", Access.AdminOfOrganization, "Delete an organization; its members keep their accounts")
            .Handle(call => directory.DeleteAsync(call.Caller, call.Member.OrganizationId).ToEmptyData());

        one.Get("/rules", Access.AdminOfOrganization, "List the provider rules")
            .Handle(call => rules.ListAsync(call.Caller, call.Member.OrganizationId).ToData(all => all));

        one.Post(
                "/rules",
                Access.AdminOfOrganization,
                "Tie the organization to a Google domain, a GitHub organization or team, or a Discord server"
            )
            .Handle(
                (ApiCall call, NewProviderRule body) =>
                    rules.AddAsync(call.Caller, call.Member.OrganizationId, body).ToData(rule => rule)
            );

        one.Delete("/rules/{id}", Access.AdminOfOrganization, "Remove a provider rule")
            .Handle(call =>
                rules.RemoveAsync(call.Caller, call.Member.OrganizationId, call.PathGuid("id")).ToEmptyData()
            );
    }

    private sealed record SearchQuery(string? Search = null) : PageQuery;

    private sealed record OrganizationReply(
        long Id,
        string Name,
        int Members,
        bool TwoFactorRequired,
        int OutOfCompliance,
        long Created
    )
    {
        public static OrganizationReply Of(OrganizationSummary summary) =>
            new(
                summary.Id,
                summary.Name,
                summary.Members,
                summary.RequiresSecondFactor,
                summary.OutOfCompliance,
                summary.CreatedAt.ToUnixSeconds()
            );
    }
}
