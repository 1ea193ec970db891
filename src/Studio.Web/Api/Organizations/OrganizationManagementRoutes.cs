using System.Text.Json.Serialization;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Organizations.Tenants;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Organizations;

/// <summary>Running one organization. The admin API has the same routes, with the organization in the path.</summary>
internal sealed class OrganizationManagementRoutes(
    OwnOrganizations organizations,
    OrganizationEnvironments environments,
    MemberManagement members,
    MemberInvitations invitations,
    TwoFactorPolicy policy
) : IRoutes
{
    public const string AdminPrefix = "/api/admin/organizations/{organization}";

    public void AddTo(RouteTable table)
    {
        Add(table.OrganizationsGroup(), Access.Member, policyPath: "/auth/2fa/policy", namePath: "/organization");
        Add(table.Group(ApiFamily.Admin, AdminPrefix), Access.AdminOfOrganization, policyPath: "/policy", namePath: "");
    }

    private void Add(RouteGroup api, Access access, string policyPath, string namePath)
    {
        api.Patch(namePath, access, "Rename the organization")
            .Handle(
                (ApiCall call, NameRequest body) =>
                    organizations
                        .RenameAsync(call.Member, body.Name)
                        .Map(SuccessReply.Saying("The organization was renamed."))
            );

        api.Get("/environments", access, "List the environments")
            .Handle(call =>
                environments
                    .ListAsync(call.Member)
                    .Map(all => new ListReply<EnvironmentReply>(all.Select(EnvironmentReply.Of)))
            );

        api.Post("/environments", access, "Create an environment")
            .Status(201)
            .Handle(
                (ApiCall call, NewEnvironmentRequest body) =>
                    environments.CreateAsync(call.Member, body.Name, body.Id).Map(EnvironmentReply.Of)
            );

        api.Get("/members", access, "List the members, or those out of compliance with the policy")
            .Handle(
                (ApiCall call, MembersQuery query) =>
                    members
                        .ListAsync(call.Member, query.ToPage(), query.OutOfCompliance ?? false)
                        .Map(page => new MemberPageReply(
                            [.. page.Items.Select(MemberReply.Of)],
                            page.Number,
                            page.TotalItems
                        ))
            );

        api.Patch("/members/{id}", access, "Change a member's role or labels")
            .Handle(
                (ApiCall call, MemberChangeRequest body) =>
                    members.UpdateAsync(call.Member, call.Id, body.Role, body.Labels).Map(MemberReply.Of)
            );

        api.Delete("/members/{id}", access, "Remove a member, or leave")
            .Status(204)
            .Handle(call => members.RemoveAsync(call.Member, call.Id).Map(NoContent.Of));

        api.Get("/invitations", access, "List the open invitations")
            .Handle(call =>
                invitations
                    .ListAsync(call.Member)
                    .Map(all => new ListReply<InvitationReply>(all.Select(InvitationReply.Of)))
            );

        api.Post("/invitations", access, "Invite someone by email")
            .Status(201)
            .TakesCredentials()
            .Handle(
                (ApiCall call, InviteRequest body) =>
                    invitations
                        .InviteAsync(call.Member, body.Email, body.Role ?? OrganizationRole.Reader, body.Labels ?? [])
                        .Map(InvitationReply.Of)
            );

        api.Delete("/invitations/{id}", access, "Revoke an invitation")
            .Status(204)
            .Handle(call => invitations.RevokeAsync(call.Member, call.PathGuid("id")).Map(NoContent.Of));

        api.Get(policyPath, access, "Read the second-factor policy")
            .Handle(call => policy.GetAsync(call.Member).Map(view => new PolicyReply(view)));

        api.Put(policyPath, access, "Change the second-factor policy; what is left out stays")
            .Handle<PolicyRequest, PolicyReply>(UpdatePolicyAsync);
    }

    private async Task<Result<PolicyReply>> UpdatePolicyAsync(ApiCall call, PolicyRequest body)
    {
        var methods = body
            .AllowedMethods?.Select(name => OrganizationsApi.MethodNamed(name, "allowed_methods"))
            .ToList();
        if (methods?.Find(method => method.Failed)?.Failure is { } unknown)
            return unknown;

        var change = new PolicyChange(
            body.Required,
            methods?.ConvertAll(method => method.Value),
            body.GracePeriodDays,
            body.RequireBackupCodes,
            body.RememberDeviceDays
        );
        return await policy.UpdateAsync(call.Member, change).Map(view => new PolicyReply(view) { Success = true });
    }

    private sealed record NewEnvironmentRequest(string Name, string? Id = null);

    private sealed record MembersQuery(bool? OutOfCompliance = null) : PageQuery;

    private sealed record MemberChangeRequest(OrganizationRole? Role = null, IReadOnlyList<string>? Labels = null);

    private sealed record InviteRequest(
        string Email,
        OrganizationRole? Role = null,
        IReadOnlyList<string>? Labels = null
    );

    private sealed record PolicyRequest(
        bool? Required = null,
        IReadOnlyList<string>? AllowedMethods = null,
        int? GracePeriodDays = null,
        bool? RequireBackupCodes = null,
        int? RememberDeviceDays = null
    );

    private sealed record MemberPageReply(IReadOnlyList<MemberReply> Members, int Page, int Total) : IReply;

    private sealed record MemberReply(
        string UserId,
        string Email,
        string? Name,
        OrganizationRole Role,
        IReadOnlyList<string> Labels,
        string? SyncedFrom,
        long JoinedAt,
        bool? Compliant
    ) : IReply
    {
        public static MemberReply Of(MemberView member) =>
            new(
                member.Id,
                member.Email,
                member.Name,
                member.Role,
                member.Labels,
                member.SyncedFrom,
                member.JoinedAt.ToUnixSeconds(),
                member.Compliance?.IsCompliant
            );
    }

    private sealed record InvitationReply(
        Guid Id,
        string Email,
        OrganizationRole Role,
        IReadOnlyList<string> Labels,
        long ExpiresAt
    ) : IReply
    {
        public static InvitationReply Of(MemberInvitationView invitation) =>
            new(
                invitation.Id,
                invitation.Email,
                invitation.Role,
                invitation.Labels,
                invitation.ExpiresAt.ToUnixSeconds()
            );
    }

    private sealed class PolicyReply(PolicyView view) : IReply
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public bool Success { get; init; }

        public long OrgId => view.OrganizationId;
        public bool Required => view.Required;
        public IReadOnlyList<FactorKind> AllowedMethods => view.AllowedMethods;
        public int GracePeriodDays => view.GracePeriodDays;
        public bool RequireBackupCodes => view.RequireBackupCodes;
        public int RememberDeviceDays => view.RememberDeviceDays;
        public long UpdatedAt => view.UpdatedAt.ToUnixSeconds();
        public string? UpdatedBy => view.UpdatedBy;
    }
}
