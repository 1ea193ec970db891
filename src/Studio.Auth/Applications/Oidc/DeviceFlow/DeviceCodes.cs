using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.RegisteredClients;
using Studio.Auth.Applications.UserConsent;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Oidc.DeviceFlow;

internal sealed record DeviceCodePair(string UserCode, string DeviceCode);

/// <summary>The device's half of RFC 8628: it gets its codes, and then asks until its user has answered.</summary>
[Service]
public sealed class DeviceCodes(Store store, SignInGate gate, TimeProvider clock)
{
    internal static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(5);

    // A request that was held up on its way makes the next one, sent on time, look early.
    private static readonly TimeSpan ShortestPause = PollInterval - TimeSpan.FromSeconds(1);

    private static readonly Quota PerIpAddress = new("device_codes", 100, DeviceTicket.Lifetime);

    internal Task<Result<DeviceCodePair>> IssueAsync(
        Application application,
        ApplicationAccess access,
        Client client
    ) => store.WriteAsync<DeviceCodePair>(Actor.Anonymous(client), async transaction =>
        {
            // Your own server may ask for many users' devices from one IP address. Anyone can ask as the others.
            var isOwnServer = application is { Type: ApplicationType.Confidential, IsThirdParty: false };
            if (!isOwnServer && await PerIpAddress.UseAsync(transaction, client.Network) is { } wait)
                return Failures.TooManyRequests with { RetryAfter = wait };

            return await DeviceTicket.IssueAsync(transaction, new(access, client.Ip, client.Network, client.UserAgent));
        });

    internal Task<DeviceRequest?> FindAsync(string deviceCode) =>
        store.ReadAsync(db => DeviceTicket.FindAsync(db, deviceCode, clock.Now()));

    /// <returns>A failure is one of <see cref="PollFailures"/>.</returns>
    internal Task<Result<Grant>> PollAsync(string deviceCode, Client client) =>
        store.WriteAsync<Grant>(Actor.Anonymous(client), async transaction =>
        {
            if (await DeviceTicket.OpenByDeviceCodeAsync(transaction, deviceCode) is not { } ticket)
                return PollFailures.Unknown;
            if (ticket.HasExpired)
                return PollFailures.Expired;
            if (ticket.Request.Answer is not { } answer)
                return KeepWaiting(transaction, ticket);
            if (!answer.IsApproved)
                return PollFailures.Declined;

            ticket.Spend();
            var grant = await GrantAsync(transaction, answer, ticket.Request.Access);
            return grant.Failed ? PollFailures.Refused(grant.Failure) : grant;
        });

    private static Failure KeepWaiting(Transaction transaction, DeviceTicket ticket)
    {
        var isEarly = transaction.Now - ticket.Request.PolledAt < ShortestPause;
        ticket.Request = ticket.Request with { PolledAt = transaction.Now };
        return transaction.CommitDespite(isEarly ? PollFailures.TooOften : PollFailures.Pending);
    }

    // As for an authorization code, all that was checked when the user approved is checked again.
    private async Task<Result<Grant>> GrantAsync(Transaction transaction, DeviceAnswer answer, ApplicationAccess access)
    {
        if (
            await transaction.LockAccountAsync(answer.AccountId) is not { } account
            || await transaction.LiveSessionAsync(answer.SessionId) is not { } from
            || await transaction.HoldApplicationAsync(access) is not { } application
            || await Consents.IsOwedAsync(transaction, account, application, access)
        )
        {
            return SessionFailures.SessionEnded;
        }

        return await gate.GrantAsync(transaction, account, from, application, access);
    }
}
