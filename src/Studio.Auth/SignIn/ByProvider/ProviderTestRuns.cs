using System.Text.Encodings.Web;
using System.Text.Json;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>What a test sign-in gave: an identity and the claims behind it, or a failure.</summary>
public sealed record ProviderTestReport(string Provider, ProviderIdentity? Identity, string? Claims, Failure? Failure);

/// <summary>Keeps the outcome of an admin's test sign-in for the few minutes that they need to read it.</summary>
[Service]
public sealed class ProviderTestRuns(Store store)
{
    private const int MaxClaimsLength = 20_000;

    private static readonly TicketPurpose<ProviderTestReport> Report = new(
        "oauth_trial_report",
        TimeSpan.FromMinutes(10)
    );
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <returns>The report's token.</returns>
    public async Task<Result<string>> RecordAsync(Caller admin, ProviderReturn back)
    {
        if (back.Request.Goal is not RedirectGoal.Test || back.StartedIn != admin.Session?.Id)
            return ProviderFlowFailures.InvalidState;
        var claims = back.Proof.Value is { } proof
            ? string.Concat(JsonSerializer.Serialize(proof.Claims, Readable).EnumerateRunes().Take(MaxClaimsLength))
            : null;
        return await RecordAsync(
            admin,
            new ProviderTestReport(back.Request.Provider, back.Proof.Value?.Identity, claims, back.Proof.Failure)
        );
    }

    /// <summary>For a test that failed before the browser could leave.</summary>
    public async Task<Result<string>> RecordAsync(Caller admin, string provider, Failure failure) =>
        ProviderDirectory.Knows(provider)
            ? await RecordAsync(admin, new ProviderTestReport(provider, null, null, failure))
            : ProviderFailures.UnknownProvider;

    public Task<Result<ProviderTestReport>> ReadAsync(Caller admin, string token) =>
        store.WriteAsync<ProviderTestReport>(admin.Actor, async transaction =>
            await transaction.OpenTicketAsync(Report, token, collection: null) is { Value: { } ticket }
            && ticket.Account.Id == admin.Account.Id
                ? ticket.Payload
                : TicketFailures.InvalidTicket with
                {
                    Message = "This test's result has expired. Run it again.",
                }
        );

    private async Task<Result<string>> RecordAsync(Caller admin, ProviderTestReport report) =>
        admin.Lacks(Permission.Configure) ?? await store.WriteAsync<string>(admin, async (transaction, account) =>
        {
            await transaction.DropTicketsAsync(account, Report);
            transaction.Audit(
                ProviderAuditActions.ProviderTested,
                details: new { report.Provider, Reason = report.Failure?.Code }
            );
            return transaction.IssueTicket(Report, account, report);
        });
}
