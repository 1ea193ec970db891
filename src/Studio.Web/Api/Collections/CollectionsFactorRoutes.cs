using System.Text.Json.Serialization;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.SignIn.Challenges;
using Studio.Web.Api.Admin;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

/// <summary>The admin API has the same routes, for an admin's own second factor.</summary>
internal sealed class CollectionsFactorRoutes(
    TotpEnrolment totp,
    OwnFactors factors,
    ChallengeStart challenges,
    SecondStep secondStep,
    FactorDeadlines deadlines
) : IRoutes
{
    private const string FinishSummary = "Finish a sign-in with a second factor";

    public void AddTo(RouteTable table)
    {
        var users = table.CollectionsGroup();
        users
            .Post("/login/mfa", Access.Public, FinishSummary)
            .TakesCredentials()
            .Handle(
                (ApiCall call, FinishRequest body) =>
                    secondStep
                        .FinishAsync(body.MfaToken, body.ToAnswer(), Audience.Collections, call.Collection, call.Client)
                        .ToData(AuthReply.Of)
            );
        users
            .Post("/login/mfa/challenge", Access.UserOfPath.OrNobody(), ChallengeStart.Summary)
            .TakesCredentials()
            .Handle(
                (ApiCall call, StartRequest body) =>
                    challenges
                        .StartAsync(call, body.MfaToken, body.Method, Audience.Collections, call.Collection)
                        .ToData(reply => reply)
            );
        AddEnrolment(users, Access.UserOfPath, Access.UserOfPath.OrEnrolling(Audience.Collections));

        var admins = table.Group(ApiFamily.Admin, "/api/admin/auth");
        admins
            .Post("/login/mfa", Access.Public, FinishSummary)
            .TakesCredentials()
            .Handle(
                (ApiCall call, FinishRequest body) =>
                    secondStep
                        .FinishAsync(body.MfaToken, body.ToAnswer(), Audience.Admin, collection: null, call.Client)
                        .ToData(AdminTokenReply.Of)
            );
        admins
            .Post("/login/mfa/challenge", Access.Admin.OrNobody(), ChallengeStart.Summary)
            .TakesCredentials()
            .Handle(
                (ApiCall call, StartRequest body) =>
                    challenges
                        .StartAsync(call, body.MfaToken, body.Method, Audience.Admin, collection: null)
                        .ToData(reply => reply)
            );
        AddEnrolment(admins, Access.Admin, Access.Admin);
    }

    private void AddEnrolment(RouteGroup api, Access access, Access toEnrol)
    {
        api.Post("/totp/setup", toEnrol, "Start setting up an authenticator app")
            .TakesCredentials()
            .Handle(
                (ApiCall call, ProofRequest body) =>
                    totp.StartAsync(call.Caller, body.ToProof())
                        .ToData(setup => new SetupReply(setup.Secret, setup.OtpauthUrl))
            );

        api.Post("/totp/confirm", toEnrol, "Confirm the app with a code, and get the recovery codes")
            .TakesCredentials()
            .Handle(
                (ApiCall call, CodeRequest body) =>
                    totp.ConfirmAsync(call.Caller, body.Code).ToData(codes => new ConfirmedReply(true, codes))
            );

        api.Post("/totp/disable", access, "Remove the authenticator app and the recovery codes")
            .TakesCredentials()
            .Handle(
                (ApiCall call, FactorRequest body) =>
                    totp.RemoveAsync(call.Caller, body.ToAnswer()).ToData(_ => new EnabledReply(false))
            );

        api.Get("/totp/status", toEnrol, "Whether you have a second factor")
            .Handle(call =>
                factors
                    .StatusAsync(call.Caller)
                    .ToData(status => new StatusReply(
                        status.IsEnabled,
                        deadlines.Of(call.Caller.Account)?.ToUnixSeconds()
                    ))
            );

        api.Post("/totp/recovery/regenerate", access, "Replace the recovery codes")
            .TakesCredentials()
            .Handle(
                (ApiCall call, FactorRequest body) =>
                    factors
                        .ReplaceRecoveryCodesAsync(call.Caller, body.ToAnswer())
                        .ToData(codes => new CodesReply(codes))
            );

        api.Get("/totp/recovery/status", access, "Count your recovery codes")
            .Handle(call =>
                factors
                    .StatusAsync(call.Caller)
                    .ToData(status => new RecoveryStatusReply(status.RecoveryCodes, status.UnusedRecoveryCodes))
            );
    }

    private sealed record StartRequest(string? MfaToken = null, FactorKind? Method = null);

    private sealed record FinishRequest(string MfaToken) : FactorRequest;

    private sealed record SetupReply(string Secret, string OtpauthUrl);

    private sealed record EnabledReply(bool Enabled);

    /// <param name="GracePeriodEnds">Left out unless a second factor is required.</param>
    private sealed record StatusReply(
        bool Enabled,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? GracePeriodEnds = null
    );

    private sealed record ConfirmedReply(bool Enabled, IReadOnlyList<string> Codes)
    {
        /// <summary>The same codes, under the name that Vaultbase's SDK reads.</summary>
        public IReadOnlyList<string> RecoveryCodes => Codes;
    }

    private sealed record CodesReply(IReadOnlyList<string> Codes);

    private sealed record RecoveryStatusReply(int Total, int Remaining);
}
