using Studio.Auth.Credentials.Addresses;
using Studio.Auth.SignIn.ByAuthHash;
using Studio.Auth.SignIn.StepUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ZeroKnowledge;

internal sealed class ZeroKnowledgeAccountRoutes(
    StepUpTokens stepUp,
    MasterPasswordChange passwordChange,
    EmailVerification verification
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.ZeroKnowledgeGroup();

        api.Post("/step-up", Access.VaultUser, "Prove the master password again, for a five-minute token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, VaultStepUpRequest body) =>
                    stepUp
                        .ProveAuthHashAsync(call.Caller, body.AuthHash, body.ToAnswer())
                        .Map(token => new VaultStepUpReply(token.Value))
            );

        api.Post(
                "/password/change",
                Access.VaultUser,
                "Change the master password and end every session; needs a step-up token"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, MasterPasswordRequest body) =>
                    passwordChange.ChangeAsync(call.Caller, body.ToChange()).Map(VaultTokensReply.Of)
            );

        api.Post("/verify-email", Access.Public, "Verify an email address with the emailed token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, TokenRequest body) =>
                    verification.VerifyAsync(BuiltInCollections.VaultUsers, body.Token, call.Client).Map(OkReply.Of)
            );

        api.Post("/verification/resend", Access.Public, "Send a zero-knowledge account's verification email again")
            .TakesCredentials()
            .Handle(
                (ApiCall call, EmailRequest body) =>
                    verification.ResendToVaultUserAsync(body.Email, call.Actor).Map(OkReply.Of)
            );
    }

    private sealed record VaultStepUpRequest(string AuthHash) : FactorRequest, ICamelCase;

    private sealed record VaultStepUpReply(string AccessToken) : IReply, ICamelCase;
}
