using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.SignIn.ByPasskey;
using Studio.Web.Api.Routing;
using Studio.Web.Api.Sessions;

namespace Studio.Web.Api.Passkeys;

internal sealed class PasskeyRoutes(PasskeyEnrolment enrolment, PasskeySignIn signIn, OwnFactors factors) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Sessions, "/api/v1/auth/passkeys");

        api.Post("/login/options", Access.Public, "Start a sign-in with a passkey alone")
            .TakesCredentials()
            .Handle(
                (ApiCall call, SiteRequest body) =>
                    signIn.StartAsync(BuiltInCollections.Users, body.ToSite(call), call.Client).Map(PromptReply.Of)
            );

        api.Post("/login", Access.Public, "Finish it with the credential from the browser")
            .TakesCredentials()
            .Handle(
                (ApiCall call, AnswerRequest body) =>
                    signIn
                        .FinishAsync(
                            BuiltInCollections.Users,
                            body.ChallengeId,
                            body.Credential,
                            SessionsApi.NewSession,
                            call.Client
                        )
                        .Map(TokenPairReply.Of)
            );

        api.Post("/register/options", SessionsApi.UserOrEnrolling, "Start registering a passkey")
            .TakesCredentials()
            .Handle(
                (ApiCall call, RegistrationRequest body) =>
                    enrolment
                        .StartAsync(call.Caller, new(body.RpOrigin ?? call.PageOrigin, body.RpId), body.ToProof())
                        .Map(PromptReply.Of)
            );

        api.Post("/register", SessionsApi.UserOrEnrolling, "Finish it with the credential from the browser")
            .Status(201)
            .TakesCredentials()
            .Handle(
                (ApiCall call, AnswerRequest body) =>
                    enrolment
                        .FinishAsync(call.Caller, body.ChallengeId, body.Credential, body.Name)
                        .Map(enrolled => new RegisteredReply(PasskeyReply.Of(enrolled.Factor), enrolled.RecoveryCodes))
            );

        api.Get("", Access.User, "List your passkeys")
            .Handle(call =>
                factors
                    .StatusAsync(call.Caller)
                    .Map(status => new PasskeyListReply([
                        .. status.Factors.Where(factor => factor.Kind is FactorKind.Webauthn).Select(PasskeyReply.Of),
                    ]))
            );

        api.Delete("/{id}", Access.User, "Remove a passkey")
            .TakesCredentials()
            .Handle(
                (ApiCall call, FactorRequest body) =>
                    factors.RemovePasskeyAsync(call.Caller, call.PathGuid("id"), body.ToAnswer()).Map(OkReply.Of)
            );
    }

    /// <param name="RpOrigin">The page that asks. By default the request's Origin, or else this server's.</param>
    private sealed record SiteRequest(string? RpOrigin = null, string? RpId = null) : FactorRequest
    {
        public PasskeySite ToSite(ApiCall call) => new(RpOrigin ?? call.PageOrigin, RpId);
    }

    /// <param name="RpOrigin">The page that asks. By default the request's Origin, or else this server's.</param>
    private sealed record RegistrationRequest(string? RpOrigin = null, string? RpId = null) : ProofRequest;

    private sealed record AnswerRequest(string ChallengeId, JsonObject Credential, string? Name = null);

    /// <param name="Options">
    /// For PublicKeyCredential.parseCreationOptionsFromJSON or parseRequestOptionsFromJSON.
    /// </param>
    private sealed record PromptReply(string ChallengeId, JsonElement Options) : IReply
    {
        public static PromptReply Of(PasskeyPrompt prompt) => new(prompt.Id, prompt.Options);
    }

    private sealed record PasskeyReply(Guid Id, string? Name, long CreatedAt, long? LastUsedAt, long? ProbationEndsAt)
    {
        public static PasskeyReply Of(FactorView factor) =>
            new(
                factor.Id,
                factor.Name,
                factor.CreatedAt.ToUnixMilliseconds(),
                factor.LastUsedAt?.ToUnixMilliseconds(),
                factor.ProbationEndsAt?.ToUnixMilliseconds()
            );
    }

    private sealed record RegisteredReply(PasskeyReply Passkey, IReadOnlyList<string> RecoveryCodes) : IReply;

    private sealed record PasskeyListReply(IReadOnlyList<PasskeyReply> Passkeys) : IReply;
}
