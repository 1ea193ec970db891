using System.Text.Json;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Oidc.Protocol;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Tickets;
using static OpenIddict.Abstractions.OpenIddictConstants;

namespace Studio.Auth.Applications.TestSignIn;

/// <summary>
/// An admin's test of an application. The server plays the application against its own OpenID Connect provider, reads
/// the claims and drops the tokens.
/// </summary>
[Service]
public sealed class ApplicationTestRuns(
    Store store,
    ApplicationEditor applications,
    PendingTests pending,
    OidcProvider provider
)
{
    private static readonly TicketPurpose<ApplicationTestReport> Report = new(
        "application_test_report",
        TimeSpan.FromMinutes(10)
    );

    /// <returns>The parameters of the authorization request that the admin's browser is to make.</returns>
    public async Task<Result<Dictionary<string, string?>>> StartAsync(Caller admin, string clientId)
    {
        var application = await FindAsync(admin, clientId);
        if (application.Failed)
            return application.Failure;

        return await pending
            .AddAsync(admin, clientId)
            .Map(state => new Dictionary<string, string?>
            {
                [Parameters.ResponseType] = ResponseTypes.Code,
                [Parameters.ClientId] = clientId,
                [Parameters.RedirectUri] = pending.ReturnUrl,
                [Parameters.Scope] = string.Join(' ', application.Value.UsualScopes()),
                [Parameters.State] = state,
                [Parameters.CodeChallenge] = Pkce.ChallengeOf(pending.VerifierOf(state)),
                [Parameters.CodeChallengeMethod] = CodeChallengeMethods.Sha256,
                // Shows the sign-in page even if a user is signed in already, so that the admin chooses whom to test with.
                [Parameters.Prompt] = PromptValues.SelectAccount,
            });
    }

    /// <param name="answer">What the authorization endpoint sent the browser back with.</param>
    public async Task<Result<FinishedTest>> FinishAsync(Caller admin, IReadOnlyDictionary<string, string> answer)
    {
        var state = answer.GetValueOrDefault(Parameters.State, "");
        var tested = await pending.SpendAsync(admin, state);
        if (tested.Failed)
            return tested.Failure;

        if (answer.TryGetValue(Parameters.Error, out var error))
        {
            var description = answer.GetValueOrDefault(Parameters.ErrorDescription, error);
            return await RecordAsync(admin, tested.Value, new Failure(FailureKind.BadRequest, error, description));
        }

        var tokens = await RequestTokensAsync(
            admin,
            new()
            {
                [Parameters.GrantType] = GrantTypes.AuthorizationCode,
                [Parameters.ClientId] = tested.Value,
                [Parameters.Code] = answer.GetValueOrDefault(Parameters.Code, ""),
                [Parameters.RedirectUri] = pending.ReturnUrl,
                [Parameters.CodeVerifier] = pending.VerifierOf(state),
            }
        );
        return await RecordAsync(admin, tested.Value, tokens);
    }

    /// <summary>A service has no user, so its test needs no browser.</summary>
    public async Task<Result<FinishedTest>> RunAsServiceAsync(Caller admin, string clientId)
    {
        var application = await FindAsync(admin, clientId);
        if (application.Failed)
            return application.Failure;

        var tokens = await RequestTokensAsync(
            admin,
            new()
            {
                [Parameters.GrantType] = GrantTypes.ClientCredentials,
                [Parameters.ClientId] = clientId,
                [Parameters.Scope] = string.Join(' ', application.Value.Scopes),
                // OpenIddict wants one to be there for this grant. A test's is not compared.
                [Parameters.ClientSecret] = RandomToken.Create(),
            }
        );
        return await RecordAsync(admin, clientId, tokens);
    }

    public async Task<Result<ApplicationTestReport>> ReadAsync(Caller admin, string clientId, string token) =>
        admin.Lacks(Permission.Configure)
        ?? await store.WriteAsync<ApplicationTestReport>(admin.Actor, async transaction =>
            await transaction.OpenTicketAsync(Report, token, collection: null) is { Value: { } ticket }
            && ticket.Account.Id == admin.Account.Id
            && ticket.Payload.ClientId == clientId
                ? ticket.Payload
                : TicketFailures.InvalidTicket with
                {
                    Message = "This test's result has expired. Run it again.",
                }
        );

    private async Task<Result<ApplicationView>> FindAsync(Caller admin, string clientId) =>
        admin.Lacks(Permission.Configure) ?? admin.LacksOwnSession() ?? await applications.GetAsync(admin, clientId);

    private Task<Result<JsonElement>> RequestTokensAsync(Caller admin, Dictionary<string, string> parameters) =>
        provider
            .HandleAsync(new(OidcPaths.Token, parameters, admin.Client) { RedeemsForTest = true })
            .Map(outcome => ((OidcDocument)outcome).Json);

    private Task<Result<FinishedTest>> RecordAsync(Caller admin, string clientId, Result<JsonElement> tokens) =>
        store.WriteAsync<FinishedTest>(admin, async (transaction, account) =>
        {
            var report = ApplicationTestReport.Of(clientId, tokens);
            await transaction.DropTicketsAsync(account, Report);
            transaction.Audit(
                tokens.Failed ? TestAuditActions.TestFailed : TestAuditActions.TestPassed,
                details: new
                {
                    ClientId = clientId,
                    User = report.IdToken?[Claims.Subject],
                    Reason = tokens.Failure?.Code,
                }
            );
            return new FinishedTest(clientId, transaction.IssueTicket(Report, account, report));
        });
}
