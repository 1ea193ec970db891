using Studio.Auth.SignIn.Recovery;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Organizations;

internal sealed class RecoveryRoutes(
    RecoveryRequests requests,
    AccountRecovery recovery,
    SecurityQuestionList questions
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.OrganizationsGroup("/auth/recovery");

        api.Post("/initiate", Access.Public, "Start recovering from lost second factors")
            .TakesCredentials()
            .Handle(
                (ApiCall call, InitiateRequest body) =>
                    requests.StartAsync(body.Email, body.Method, body.OrgId, call.Client).Map(InitiatedReply.Of)
            );

        api.Post(
                "/verify",
                Access.Public,
                "Prove the recovery method, with the `token` that was sent or with `answers`"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, VerifyRequest body) =>
                    recovery
                        .VerifyAsync(body.RecoveryId, body.Token, body.Answers, call.Client)
                        .Map(verified => new VerifiedReply(
                            verified.AccountId,
                            verified.OrganizationId,
                            verified.Token.Value,
                            verified.Token.ExpiresAt.ToUnixSeconds()
                        ))
            );

        api.Post(
                "/complete",
                Access.Public,
                "Clear the second factors, with the temporary token as bearer or in the body, and the password"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, CompleteRequest body) =>
                    recovery
                        .CompleteAsync(body.TempAccessToken ?? call.BearerToken ?? "", body.Password, call.Client)
                        .Map(
                            SuccessReply.Saying(
                                "The second factors were cleared and every session was ended. Sign in again."
                            )
                        )
            );

        api.Get("/questions", Access.User, "List the security questions, and which you have answered")
            .Handle(call =>
                questions.ChosenAsync(call.Caller).Map(chosen => new QuestionsReply(SecurityQuestionList.All, chosen))
            );

        api.Put("/questions", Access.User, "Answer three security questions, by their ids")
            .TakesCredentials()
            .Handle(
                (ApiCall call, AnswersRequest body) =>
                    questions
                        .SetAsync(call.Caller, body.Answers, body.ToAnswer())
                        .Map(SuccessReply.Saying("The answers were saved."))
            );

        api.Delete("/questions", Access.User, "Remove your security questions")
            .TakesCredentials()
            .Handle(
                (ApiCall call, FactorRequest body) =>
                    questions
                        .SetAsync(call.Caller, answers: null, body.ToAnswer())
                        .Map(SuccessReply.Saying("The questions were removed."))
            );
    }

    private sealed record InitiateRequest(string Email, RecoveryMethod Method, long? OrgId = null);

    private sealed record VerifyRequest(
        string RecoveryId,
        string? Token = null,
        Dictionary<string, string>? Answers = null
    );

    private sealed record CompleteRequest(string Password, string? TempAccessToken = null);

    private sealed record AnswersRequest(Dictionary<string, string> Answers) : FactorRequest;

    private sealed record InitiatedReply(string RecoveryId, string Message, IReadOnlyList<SecurityQuestion> Questions)
        : IReply
    {
        public static InitiatedReply Of(StartedRecovery started) =>
            new(
                started.Id,
                started.Questions.Count > 0
                    ? "Answer these questions."
                    : "If the account can be recovered this way, a token is on its way.",
                started.Questions
            );
    }

    private sealed record VerifiedReply(string UserId, long? OrgId, string TempAccessToken, long ExpiresAt) : IReply;

    private sealed record QuestionsReply(IReadOnlyList<SecurityQuestion> Questions, IReadOnlyList<string> Answered)
        : IReply;
}
