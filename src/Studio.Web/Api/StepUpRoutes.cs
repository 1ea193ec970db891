using Studio.Auth.Accounts.Tokens;
using Studio.Auth.SignIn.StepUp;
using Studio.Web.Api.Collections;
using Studio.Web.Api.Organizations;
using Studio.Web.Api.Routing;
using Studio.Web.Api.Sessions;

namespace Studio.Web.Api;

/// <summary>Step-up for ordinary accounts, which is the same on each API but for the reply.</summary>
internal sealed class StepUpRoutes(StepUpTokens stepUp) : IRoutes
{
    private const string Summary = "Prove the password or a second factor again, for a five-minute token";

    public void AddTo(RouteTable table)
    {
        foreach (var api in new[] { table.SessionsGroup(), table.OrganizationsGroup("/auth") })
        {
            api.Post("/step-up", Access.User, Summary)
                .TakesCredentials()
                .Handle(
                    (ApiCall call, StepUpRequest body) =>
                        ProveAsync(call, body)
                            .Map(token => new StepUpReply(token.Value, "Bearer", (int)token.Lifetime.TotalSeconds))
                );
        }

        table
            .CollectionsGroup()
            .Post("/step-up", Access.UserOfPath, Summary)
            .TakesCredentials()
            .Handle(
                (ApiCall call, StepUpRequest body) =>
                    ProveAsync(call, body).ToData(token => new StepUpTokenReply(token.Value))
            );
    }

    private Task<Result<IssuedToken>> ProveAsync(ApiCall call, StepUpRequest body) =>
        stepUp.ProveAsync(call.Caller, body.Password, body.ToAnswer());

    private sealed record StepUpRequest(string? Password = null) : FactorRequest;

    private sealed record StepUpReply(string AccessToken, string TokenType, int ExpiresIn) : IReply;

    private sealed record StepUpTokenReply(string Token);
}
