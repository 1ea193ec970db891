using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.Tenants;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Organizations;

internal sealed class OrganizationRoutes(OwnOrganizations organizations, MemberInvitations invitations) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.OrganizationsGroup();

        api.Get("/whoami", Access.Member, "Read the token's user, organization, environment, roles and labels")
            .Handle(WhoAmIReply.Of);

        api.Get("/permissions/effective", Access.Member, "List what your role may do")
            .Handle(call => new PermissionsReply(call.Member.Permissions));

        api.Get("/organizations", Access.User, "List the organizations that you belong to")
            .Handle(call =>
                organizations
                    .ListAsync(call.Caller)
                    .Map(all => new ListReply<MembershipReply>(all.Select(MembershipReply.Of)))
            );

        api.Post("/organizations", Access.User, "Found an organization")
            .Status(201)
            .Handle(
                (ApiCall call, NameRequest body) =>
                    organizations.FoundAsync(call.Caller, body.Name).Map(MembershipReply.Of)
            );

        api.Post("/invitations/accept", Access.User, "Join an organization with the emailed token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TokenRequest body) =>
                    invitations.AcceptAsync(call.Caller, body.Token).Map(MembershipReply.Of)
            );
    }

    private sealed class PermissionsReply(IReadOnlyDictionary<string, IReadOnlyList<string>> permissions)
        : Dictionary<string, IReadOnlyList<string>>(permissions),
            IReply;

    private sealed record MembershipReply(long OrgId, string Name, OrganizationRole Role, IReadOnlyList<string> Labels)
        : IReply
    {
        public static MembershipReply Of(MembershipView membership) =>
            new(membership.OrganizationId, membership.Name, membership.Role, membership.Labels);
    }

    private sealed record WhoAmIReply(
        string? UserId,
        string? Email,
        long OrgId,
        string Environment,
        string EnvSlug,
        IReadOnlyList<OrganizationRole> Roles,
        IReadOnlyList<string> Labels,
        string TokenKind
    ) : IReply
    {
        public static WhoAmIReply Of(ApiCall call)
        {
            var member = call.Member;
            return new(
                member.MemberId,
                member.Actor.Email,
                member.OrganizationId,
                member.Environment,
                member.Environment,
                [member.Role],
                member.Labels,
                member.MemberId is null ? "dev" : "access"
            );
        }
    }
}

internal sealed record NameRequest(string Name);
