using Studio.Auth.Administration.Admins;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminTeamRoutes(AdminTeam team) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/admins");

        api.Get("", Access.Admin, "List the admins")
            .Handle(call =>
                team.ListAsync(call.Caller).ToData(admins => admins.ConvertAll(admin => AdminReply.Of(admin.Account)))
            );

        api.Post("", Access.Admin, "Add an admin")
            .Handle(
                (ApiCall call, CreateAdminRequest body) =>
                    team.CreateAsync(call.Caller, body.Email, body.Password, body.Role, body.ToProof())
                        .ToData(AdminReply.Of)
            );

        api.Patch("/{id}", Access.Admin, "Change an admin's role, or disable them")
            .Handle(
                (ApiCall call, UpdateAdminRequest body) =>
                    team.UpdateAsync(call.Caller, call.Id, body.Role, body.Disabled, body.ToProof())
                        .ToData(AdminReply.Of)
            );

        api.Delete("/{id}", Access.Admin, "Remove an admin")
            .Handle(
                (ApiCall call, ProofRequest body) =>
                    team.DeleteAsync(call.Caller, call.Id, body.ToProof()).ToEmptyData()
            );
    }

    /// <param name="Password">The new admin's.</param>
    /// <param name="CurrentPassword">Your own, as fresh proof.</param>
    private sealed record CreateAdminRequest(
        string Email,
        string Password,
        AdminRole Role,
        string? CurrentPassword = null
    ) : FactorRequest
    {
        public OfferedProof ToProof() => new(CurrentPassword, ToAnswer()) { PasswordField = "current_password" };
    }

    private sealed record UpdateAdminRequest(AdminRole? Role = null, bool? Disabled = null) : ProofRequest;
}
