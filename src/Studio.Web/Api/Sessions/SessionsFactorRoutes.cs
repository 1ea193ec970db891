using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.SignIn.Challenges;
using Studio.Web.Api.Routing;
using Studio.Web.Api.ZeroKnowledge;

namespace Studio.Web.Api.Sessions;

internal sealed class SessionsFactorRoutes(
    TotpEnrolment totp,
    OwnFactors factors,
    ChallengeStart challenges,
    SecondStep secondStep,
    FactorDeadlines deadlines
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.SessionsGroup();

        api.Post("/2fa/challenge", Access.User.OrNobody(), ChallengeStart.Summary)
            .TakesCredentials()
            .Handle(
                (ApiCall call, StartRequest body) =>
                    challenges.StartAsync(
                        call,
                        body.TotpToken,
                        body.Method,
                        Audience.Sessions,
                        BuiltInCollections.Users
                    )
            );

        api.Post("/2fa/verify", Access.Public, "Finish a sign-in with a second factor")
            .TakesCredentials()
            .Handle(
                (ApiCall call, VerifyRequest body) =>
                    secondStep
                        .FinishAsync(
                            body.TotpToken,
                            body.ToAnswer(),
                            Audience.Sessions,
                            BuiltInCollections.Users,
                            call.Client
                        )
                        .Map(TokenPairReply.Of)
            );

        api.Get("/2fa/status", SessionsApi.UserOrEnrolling, "Whether you have a second factor")
            .AlsoForVaultUsers()
            .Handle(call =>
                factors
                    .StatusAsync(call.Caller)
                    .Map(status => StatusReply.Of(status, deadlines.Of(call.Caller.Account)))
            );

        api.Post("/2fa/setup", SessionsApi.UserOrEnrolling, "Start setting up an authenticator app")
            .AlsoForVaultUsers()
            .TakesCredentials()
            .Handle(
                (ApiCall call, ProofRequest body) =>
                    totp.StartAsync(call.Caller, body.ToProof())
                        .Map(setup => new SetupReply(setup.OtpauthUrl, setup.Secret))
            );

        api.Post("/2fa/enable", SessionsApi.UserOrEnrolling, "Confirm the app with a code, and get the recovery codes")
            .AlsoForVaultUsers()
            .TakesCredentials()
            .Handle(
                (ApiCall call, CodeRequest body) => totp.ConfirmAsync(call.Caller, body.Code).Map(RecoveryCodesReply.Of)
            );

        api.Delete("/2fa/disable", Access.User, "Remove the authenticator app")
            .AlsoForVaultUsers()
            .TakesCredentials()
            .Handle(
                (ApiCall call, FactorRequest body) => totp.RemoveAsync(call.Caller, body.ToAnswer()).Map(OkReply.Of)
            );

        api.Post("/2fa/recovery-codes", Access.User, "Replace the recovery codes")
            .AlsoForVaultUsers()
            .TakesCredentials()
            .Handle(
                (ApiCall call, FactorRequest body) =>
                    factors.ReplaceRecoveryCodesAsync(call.Caller, body.ToAnswer()).Map(RecoveryCodesReply.Of)
            );
    }

    private sealed record StartRequest(string? TotpToken = null, FactorKind? Method = null);

    private sealed record VerifyRequest(string TotpToken) : FactorRequest;

    private sealed record SetupReply(string OtpauthUrl, string Secret) : IReply;

    /// <param name="GracePeriodEnds">Null unless a second factor is required.</param>
    private sealed record StatusReply(
        bool Enabled,
        IReadOnlyList<FactorKind> Methods,
        int RecoveryCodesRemaining,
        bool Required,
        long? GracePeriodEnds
    ) : IReply
    {
        public static StatusReply Of(FactorStatus status, DateTime? deadline) =>
            new(
                status.IsEnabled,
                status.Kinds,
                status.UnusedRecoveryCodes,
                deadline is not null,
                deadline?.ToUnixMilliseconds()
            );
    }

    private sealed record RecoveryCodesReply(bool Ok, bool Enabled, IReadOnlyList<string> RecoveryCodes) : IReply
    {
        public static RecoveryCodesReply Of(IReadOnlyList<string> codes) => new(true, true, codes);
    }
}
