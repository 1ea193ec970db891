using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.SignIn.ByProvider;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Providers;
using Studio.Web.Hosting;

namespace Studio.Web.Account.Access;

/// <summary>
/// Sends a visitor of the hosted pages to a provider, and picks their sign-in flow up again when they are back.
/// </summary>
internal sealed class HostedProviderSignIn(
    CorrelationCookie correlation,
    RedirectFlow redirectFlow,
    AccountCookie account,
    HostedSignIn signIn
) : IProviderCallbackHandler
{
    private const string ErrorParameter = "error";

    // Only a code travels in the address, so nobody can put words of their own on our page.
    private static readonly Failure[] Explained =
    [
        ProviderFlowFailures.InvalidState,
        ProviderFlowFailures.AccessDenied,
        ProviderFlowFailures.NoEmail,
        ProviderFailures.ProviderUnavailable,
        ProviderFailures.ProviderDisabled,
        Failures.MethodDisabled,
        SignUpFailures.RegistrationClosed,
        AccountFailures.AccountDisabled,
        LockoutFailures.AccountLocked,
        AccountFailures.EmailNotVerified,
        ProofFailures.RecentSignInRequired,
        ProviderFailures.LinkedElsewhere,
        ProviderFailures.AlreadyLinked,
        Failures.InvalidInput with
        {
            Message = "That email address cannot be used here.",
        },
    ];

    public Audience Audience => Audience.Account;

    /// <summary>What went wrong in the flow that sent the browser to this page, if anything did.</summary>
    public static Failure? FailureIn(HttpRequest request)
    {
        if (request.Query[ErrorParameter] is not [{ } code, ..])
            return null;

        var explained = Explained.FirstOrDefault(failure => failure.Code == code);
        return explained
            ?? ProviderFailures.ProviderRefused with
            {
                Message = "The provider did not confirm who you are.",
            };
    }

    /// <param name="linkTo">Null signs in.</param>
    /// <returns>The provider's address.</returns>
    public Task<Result<string>> StartAsync(HostedPageContext context, string provider, Caller? linkTo = null) =>
        correlation.StartAsync(
            context.Http,
            new(provider, context.Flow.Collection, Audience, linkTo is null ? RedirectGoal.SignIn : RedirectGoal.Link)
            {
                ReturnTo = context.Flow.ToQuery().Value,
            },
            linkTo
        );

    public async Task HandleCallbackAsync(HttpContext http, Result<ProviderReturn> back)
    {
        if (back.Failed)
        {
            Show(http, AccountPaths.Provider, new(), back.Failure);
            return;
        }

        var flow = SignInFlow.From(new QueryCollection(QueryHelpers.ParseQuery(back.Value.Request.ReturnTo)));
        var caller = await account.CallerAsync(http);
        if (back.Value.Request.Goal is RedirectGoal.Link)
        {
            var failure = caller is null ? null : (await redirectFlow.LinkAsync(back.Value, caller)).Failure;
            Show(http, AccountPaths.Providers, flow, failure);
            return;
        }

        var client = http.Client();
        var signedInAs = await account.CallerAsync(http, Waiver.AddressAndFactor);
        var outcome = await redirectFlow.SignInAsync(back.Value, client, signedInAs);
        if (outcome.Failed)
            Show(http, AccountPaths.Provider, flow, outcome.Failure);
        else
            await signIn.FinishAsync(http, outcome.Value, flow);
    }

    private static void Show(HttpContext http, string page, SignInFlow flow, Failure? failure) =>
        http.Response.Redirect(
            QueryHelpers.AddQueryString(
                http.Link(page, flow),
                [new KeyValuePair<string, string?>(ErrorParameter, failure?.Code)]
            )
        );
}
