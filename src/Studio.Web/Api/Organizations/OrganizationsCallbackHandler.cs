using Studio.Auth.SignIn.ByProvider;
using Studio.Auth.SignIn.Gate;
using Studio.Web.Api.Providers;
using Studio.Web.Api.Sessions;
using Studio.Web.Hosting;
using Query = System.Collections.Generic.Dictionary<string, string?>;

namespace Studio.Web.Api.Organizations;

/// <summary>
/// Hands the end of a provider sign-in to an app, with the fields of this API's login reply in the query.
/// </summary>
internal sealed class OrganizationsCallbackHandler(
    OrganizationProviderSignIn signIn,
    RedirectCodes codes,
    SessionsCallbackHandler app
) : IProviderCallbackHandler
{
    public Audience Audience => Audience.Organizations;

    public Task HandleCallbackAsync(HttpContext http, Result<ProviderReturn> back) =>
        app.HandleCallbackAsync(http, back, returned => SignInAsync(http, returned));

    private async Task<Result<Query>> SignInAsync(HttpContext http, ProviderReturn back)
    {
        var outcome = await signIn.SignInAsync(back, http.Client());
        return outcome.Failed ? outcome.Failure : await QueryOfAsync(back, outcome.Value);
    }

    private async Task<Result<Query>> QueryOfAsync(ProviderReturn back, SignInOutcome outcome) =>
        outcome switch
        {
            SecondFactorRequired owed => new Query
            {
                ["two_factor_required"] = "true",
                ["access_token"] = owed.Challenge,
                ["methods"] = string.Join(',', OrganizationsApi.NamesOf(owed.Methods)),
            },
            EnrolmentRequired owed => new Query
            {
                ["two_factor_setup_required"] = "true",
                ["access_token"] = owed.Token,
                ["allowed_methods"] = string.Join(',', owed.Methods.Select(OrganizationsApi.NameOf)),
            },
            SignedIn session when back.Request.Goal is RedirectGoal.SignInByCode => await codes
                .IssueAsync(back, session)
                .Map(code => new Query { ["code"] = code }),
            SignedIn session => new Query
            {
                ["access_token"] = session.AccessToken.Value,
                ["refresh_token"] = session.RefreshToken?.Value,
                ["access_expires_at"] = $"{session.AccessToken.ExpiresAt.ToUnixSeconds()}",
                ["refresh_expires_at"] = $"{session.RefreshToken?.ExpiresAt.ToUnixSeconds()}",
                ["org_id"] = $"{session.Organization?.OrganizationId}",
                ["environment"] = session.Organization?.Environment.Slug,
                ["credentials_reset"] = session.CredentialsDropped ? "true" : null,
            },
            _ => throw new ArgumentOutOfRangeException(nameof(outcome)),
        };
}
