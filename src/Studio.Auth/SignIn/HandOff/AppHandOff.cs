using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.HandOff;

/// <summary>An app's request to have its user signed in on the hosted pages and sent back.</summary>
/// <param name="CodeChallenge">
/// PKCE with S256. The code is useless to anyone but the app that holds the verifier.
/// </param>
/// <param name="State">Handed back as it is.</param>
public sealed record AppReturn(string ReturnTo, string CodeChallenge, string? State);

/// <summary>
/// Carries a sign-in on the hosted pages back to the app, as a one-time code that it trades for tokens.
/// </summary>
[Service]
public sealed class AppHandOff(Store store, RedirectTargets redirects, SignInGate gate)
{
    private const int MaxStateLength = 1024;

    private static readonly TicketPurpose<Grant> Code = new("app_hand_off", TimeSpan.FromMinutes(1));

    /// <summary>To ask before the user is shown a form.</summary>
    public Failure? Problem(AppReturn request)
    {
        if (redirects.Allowed(request.ReturnTo) is null)
        {
            return Failures.Invalid(
                "return_to",
                $"must be on the app's origin or in the setting {TrafficSettings.RedirectTargets.Key}"
            );
        }
        if (!Pkce.IsChallenge(request.CodeChallenge))
            return Failures.Invalid("code_challenge", "must be the base64url SHA-256 of a code verifier");
        if (request.State?.LabelProblem(MaxStateLength) is { } problem)
            return Failures.Invalid("state", problem);
        return null;
    }

    /// <returns>Where to send the browser.</returns>
    public async Task<Result<string>> IssueAsync(Caller caller, AppReturn request)
    {
        if ((caller.LacksOwnSession() ?? Problem(request)) is { } refused)
            return refused;

        return await store.WriteAsync<string>(caller, (transaction, account) =>
        {
            var code = transaction.IssueTicket(Code, account, new(caller.Session?.Id, request.CodeChallenge));
            var query = new Dictionary<string, string?> { ["code"] = code, ["state"] = request.State };
            return Task.FromResult<Result<string>>(
                QueryHelpers.AddQueryString(new Uri(request.ReturnTo).AbsoluteUri, query)
            );
        });
    }

    public Task<Result<SignedIn>> RedeemAsync(
        string collection,
        string code,
        string codeVerifier,
        SessionRequest request,
        Client client
    ) => store.WriteAsync<SignedIn>(Actor.Anonymous(client), async transaction =>
        {
            if (await transaction.OpenTicketAsync(Code, code, collection) is not { Value: { } ticket })
                return TicketFailures.InvalidTicket;

            ticket.Spend();
            return
                Pkce.Matches(ticket.Payload.CodeChallenge, codeVerifier)
                && await transaction.LiveSessionAsync(ticket.Payload.SessionId) is { } from
                ? await gate.HandOffAsync(transaction, ticket.Account, from, request)
                : transaction.CommitDespite(TicketFailures.InvalidTicket);
        });

    private sealed record Grant(Guid? SessionId, string CodeChallenge);
}
