using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Administration.SelfService;
using Studio.Auth.Credentials.Passwords;
using Studio.Web.Api.Routing;
using Studio.Web.Api.ZeroKnowledge;

namespace Studio.Web.Api.Sessions;

internal sealed class SessionsAccountRoutes(OwnAccount account, PasswordChange passwordChange) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.SessionsGroup();

        api.Get("/me", Access.User.Waiving(Waiver.VerifiedAddress), "Read your account")
            .AlsoForVaultUsers()
            .Handle(call => UserReply.Of(call.Caller.Account));

        api.Patch("/me", Access.User, "Replace your metadata, or change your name and custom fields")
            .AlsoForVaultUsers()
            .Handle(
                (ApiCall call, UpdateMeRequest body) =>
                    account
                        .UpdateAsync(call.Caller, body.Metadata, body.ToFields(), body.Email, body.Password)
                        .Map(UserReply.Of)
            );

        api.Delete("/me", Access.User, "Delete your account")
            .AlsoForVaultUsers()
            .Handle(
                (ApiCall call, ProofRequest body) => account.DeleteAsync(call.Caller, body.ToProof()).Map(OkReply.Of)
            );

        api.Post("/change-password", Access.User, "Change your password and end your other sessions")
            .TakesCredentials()
            .Handle(
                (ApiCall call, ChangePasswordRequest body) =>
                    passwordChange
                        .ChangeAsync(call.Caller, body.CurrentPassword, body.NewPassword)
                        .Map(ended => new PasswordChangedReply(true, ended))
            );
    }

    private sealed record UpdateMeRequest(
        JsonObject? Metadata = null,
        string? Name = null,
        JsonObject? Data = null,
        string? Email = null,
        string? Password = null
    )
    {
        public JsonObject ToFields() => CustomFields.Combine(Data, Name is null ? null : new() { ["name"] = Name });
    }

    private sealed record PasswordChangedReply(bool Ok, int SessionsRevoked) : IReply;
}
