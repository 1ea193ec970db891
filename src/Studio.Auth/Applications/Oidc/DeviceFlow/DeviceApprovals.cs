using System.Net;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc.Refusals;
using Studio.Auth.Applications.UserConsent;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Platform.Audit;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Oidc.DeviceFlow;

/// <summary>A device that waits for an answer, and what helps a user to tell whether it is theirs.</summary>
/// <param name="Collection">Whose accounts can answer.</param>
public sealed record WaitingDevice(string UserCode, string Collection, ConsentQuestion Question, DateTime AskedAt)
{
    public required string ClientId { get; init; }
    public string? Ip { get; init; }
    public string? UserAgent { get; init; }

    /// <summary>It asked from another network than the one that the user is on.</summary>
    public bool IsElsewhere { get; init; }

    internal long? OrganizationId { get; init; }
}

/// <summary>
/// The user's half of RFC 8628. They are asked every time, whatever they have allowed before: nothing else shows that
/// the device is theirs.
/// </summary>
[Service]
public sealed class DeviceApprovals(
    Store store,
    SignInGate gate,
    ConsentQuestions questions,
    PolicyEnrolment enrolment,
    RefusalLog refusals
)
{
    public Task<Result<WaitingDevice>> FindAsync(Caller caller, string typed) =>
        store.WriteAsync<WaitingDevice>(caller, async (transaction, account) =>
        {
            var found = await OpenAsync(transaction, account, typed);
            if (found.Failed)
                return found.Failure;

            var (userCode, ticket, application) = found.Value;
            var request = ticket.Request;
            var question = questions.About(application, request.Access, returnUrl: null);

            // Only the code flow can come back without asking.
            if (!application.IsThirdParty || application.RedirectUris.Count == 0)
                question = question with { IsRemembered = false };
            return new WaitingDevice(userCode, application.Collection, question, ticket.CreatedAt)
            {
                ClientId = application.Id,
                Ip = request.Ip,
                UserAgent = request.UserAgent,
                OrganizationId = request.Access.OrganizationId,
                IsElsewhere =
                    request.Network != caller.Client.Network
                    && !(IsLoopback(request.Ip) && IsLoopback(caller.Client.Ip)),
            };
        });

    public async Task<Result<Done>> AnswerAsync(Caller caller, string typed, bool approves) =>
        caller.LacksOwnAccount() ?? await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (await transaction.LiveSessionAsync(caller.Session?.Id) is not { } from)
                return SessionFailures.SessionEnded;
            var found = await OpenAsync(transaction, account, typed);
            if (found.Failed)
                return found.Failure;

            var (_, ticket, application) = found.Value;
            var request = ticket.Request;
            if (!caller.IsUserOf(application.Collection))
                return ApplicationFailures.ApplicationNotFound;
            if (approves && await AllowAsync(transaction, account, from, application, request.Access) is { } refused)
                return refused;

            ticket.Request = request with { Answer = new(approves, account.Id, from.Id) };
            transaction.Audit(
                approves ? DeviceFlowAuditActions.DeviceApproved : DeviceFlowAuditActions.DeviceDenied,
                account,
                new
                {
                    ClientId = application.Id,
                    application.Name,
                    request.Access.Scopes,
                    DeviceIp = request.Ip,
                    DeviceUserAgent = request.UserAgent,
                }
            );
            return Done.Value;
        });

    /// <returns>What the user can do about a refusal, as in the code flow. If that is nothing, an admin is told why.</returns>
    public async Task<OidcOutcome?> FollowUpAsync(Caller caller, WaitingDevice device, Failure refusal)
    {
        var remedy = await RemedyAsync(caller, device, refusal);
        if (remedy is null)
            await refusals.RecordDeniedAsync(OidcPaths.DevicePage, device.ClientId, caller, refusal);
        return remedy;
    }

    // One machine is both 127.0.0.1 and ::1.
    private static bool IsLoopback(string? ip) =>
        IPAddress.TryParse(ip, out var address) && IPAddress.IsLoopback(address);

    private async Task<OidcOutcome?> RemedyAsync(Caller caller, WaitingDevice device, Failure refusal)
    {
        var askedAt = device.AskedAt.ToUnixMilliseconds();
        if (refusal == SessionFailures.SessionEnded || refusal == PolicyFailures.PolicyFactorRequired)
            return new SignInNeeded(device.Collection, Afresh: true, askedAt);
        if (refusal != RequiredFactorFailures.EnrolmentRequired)
            return null;

        var owed = await enrolment.NextAsync(caller, device.ClientId, device.OrganizationId);
        return owed is { } kind ? new FactorNeeded(device.Collection, kind, askedAt) : null;
    }

    private static async Task<Result<Found>> OpenAsync(Transaction transaction, Account account, string typed)
    {
        // Text that cannot be a code is a slip, and no guess.
        if (UserCode.Parse(typed) is not { } userCode)
            return Failures.Invalid("user_code", "must be the 8 letters that your device shows");
        if (await UserCodeGuesses.RefuseAsync(transaction, account) is { } tooMany)
            return tooMany;

        var ticket = await DeviceTicket.OpenByUserCodeAsync(transaction, userCode);
        if (ticket is not { HasExpired: false, Request: { Answer: null, Access.ClientId: var clientId } })
            return await UserCodeGuesses.CountWrongAsync(transaction, account);
        return await transaction.HoldApplicationAsync(clientId) is { UsesDeviceFlow: true } application
            ? new Found(userCode, ticket, application)
            : DeviceFlowFailures.InvalidUserCode;
    }

    private async Task<Failure?> AllowAsync(
        Transaction transaction,
        Account account,
        Session from,
        Application application,
        ApplicationAccess access
    )
    {
        if (await gate.RefuseApplicationAsync(transaction, account, from, access.ToSessionRequest()) is { } refused)
            return refused;
        if (application.IsThirdParty)
            await Consents.RecordAsync(transaction, account, application, access);
        return null;
    }

    private sealed record Found(string UserCode, DeviceTicket Ticket, Application Application);
}
