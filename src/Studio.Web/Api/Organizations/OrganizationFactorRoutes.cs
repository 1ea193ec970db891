using System.Text.Json;
using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.SignIn.Challenges;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Organizations;

internal sealed class OrganizationFactorRoutes(
    OwnFactors factors,
    FactorChallenges challenges,
    SignInChallenges signInChallenges,
    SecondStep secondStep,
    TrustedDevices devices,
    TwoFactorPolicy policy,
    OrganizationAccess access,
    FactorDeadlines deadlines
) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.OrganizationsGroup("/auth/2fa");

        api.Get("/status", Access.UserOrEnrolling, "Read your second factors").Handle(StatusAsync);

        api.Get("/compliance", Access.Member, "Read how you stand against the policy")
            .Handle(call => policy.ComplianceAsync(call.Member).Map(ComplianceReply.Of));

        api.Get(
                "/challenge",
                Access.User.OrNobody(),
                "Start a challenge, with the token from sign-in or from a session"
            )
            .TakesCredentials()
            .Handle((ApiCall call, ChallengeQuery query) => StartAsync(call, query).Map(ChallengeReply.Of));

        api.Post("/challenge/{id}/verify", Access.Public, "Answer a challenge")
            .TakesCredentials()
            .HidesPath()
            .Handle(
                (ApiCall call, AnswerRequest body) =>
                    secondStep
                        .AnswerAsync(
                            call.Id,
                            body.ToAnswer(),
                            body.TrustDevice is true ? new(body.DeviceName) : null,
                            call.Client
                        )
                        .Map(OrganizationSessionReply.Of)
            );

        api.Delete("/method/{method}", Access.User, "Remove a kind of second factor, or the backup codes")
            .TakesCredentials()
            .Handle<FactorRequest, SuccessReply>(RemoveAsync);

        api.Get("/trusted-devices", Access.User, "List the devices that skip the challenge")
            .Handle(call =>
                devices.ListAsync(call.Caller).Map(all => new DeviceListReply(all.ConvertAll(DeviceReply.Of)))
            );

        api.Delete("/trusted-devices/{id}", Access.User, "Stop trusting a device")
            .Handle(call =>
                devices
                    .RemoveAsync(call.Caller, call.PathGuid("id"))
                    .Map(SuccessReply.Saying("The device is no longer trusted."))
            );
    }

    private async Task<bool> IsRequiredOfAsync(Caller caller)
    {
        if (caller.IsEnrolling || deadlines.Of(caller.Account) is not null)
            return true;

        var membership = await access.OfMemberAsync(caller);
        if (membership.Value is not { } member)
            return false;

        var current = await policy.GetAsync(member);
        return current.Value is { Required: true };
    }

    private async Task<Result<StatusReply>> StatusAsync(ApiCall call)
    {
        var required = await IsRequiredOfAsync(call.Caller);
        return await factors
            .StatusAsync(call.Caller)
            .Map(status => new StatusReply(
                status.IsEnabled,
                required,
                status.Kinds,
                status.IsEnabled ? status.Kinds[0] : null,
                status.Kinds.Contains(FactorKind.Sms),
                status.UnusedRecoveryCodes
            ));
    }

    private async Task<Result<StartedChallenge>> StartAsync(ApiCall call, ChallengeQuery query)
    {
        var method = query.Method is null ? null : OrganizationsApi.MethodNamed(query.Method);
        if (method is { Failed: true })
            return method.Failure;

        var request = new ChallengeRequest(method?.Value, call.PageOrigin);
        if (call.KnownCaller is { } caller)
            return await challenges.StartForSessionAsync(caller, request);
        var started = await signInChallenges.StartAsync(
            call.BearerToken ?? "",
            Audience.Organizations,
            BuiltInCollections.Users,
            request,
            call.Client
        );
        return started.Failure == TicketFailures.InvalidTicket ? TokenFailures.InvalidToken : started;
    }

    private async Task<Result<SuccessReply>> RemoveAsync(ApiCall call, FactorRequest body)
    {
        var method = OrganizationsApi.MethodNamed(call.Path("method"));
        return method.Failure
            ?? await factors
                .RemoveAsync(call.Caller, method.Value, body.ToAnswer())
                .Map(SuccessReply.Saying("The method was removed."));
    }

    private sealed record ChallengeQuery(string? Method = null);

    private sealed record AnswerRequest(bool? TrustDevice = null, string? DeviceName = null) : FactorRequest;

    private sealed record StatusReply(
        bool Enabled,
        bool Required,
        IReadOnlyList<FactorKind> EnabledMethods,
        FactorKind? DefaultMethod,
        bool PhoneVerified,
        int BackupCodesRemaining
    ) : IReply;

    private sealed record ComplianceReply(
        bool Compliant,
        bool Required,
        IReadOnlyList<FactorKind> EnabledMethods,
        IReadOnlyList<string> MissingRequirements,
        long? GracePeriodEnds
    ) : IReply
    {
        public static ComplianceReply Of(Compliance standing) =>
            new(
                standing.IsCompliant,
                standing.IsRequired,
                standing.Factors,
                standing.Missing,
                standing.GraceEndsAt?.ToUnixSeconds()
            );
    }

    private sealed record ChallengeReply(
        string ChallengeId,
        string ChallengeType,
        long ExpiresAt,
        string Message,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JsonElement? RequestOptions = null
    ) : IReply
    {
        public static ChallengeReply Of(StartedChallenge started) =>
            new(
                started.Id,
                OrganizationsApi.NameOf(started.Method),
                started.ExpiresAt.ToUnixSeconds(),
                started.Message,
                started.PasskeyOptions
            );
    }

    private sealed record DeviceListReply(IReadOnlyList<DeviceReply> Devices) : IReply;

    private sealed record DeviceReply(
        Guid Id,
        string UserId,
        long OrgId,
        string? DeviceName,
        string? IpAddress,
        string? UserAgent,
        long CreatedAt,
        long LastSeenAt,
        long TrustedUntil
    )
    {
        public static DeviceReply Of(TrustedDeviceView device) =>
            new(
                device.Id,
                device.AccountId,
                device.OrganizationId,
                device.Name,
                device.Ip,
                device.UserAgent,
                device.CreatedAt.ToUnixSeconds(),
                device.LastSeenAt.ToUnixSeconds(),
                device.TrustedUntil.ToUnixSeconds()
            );
    }
}
