using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByProvider;
using Studio.Auth.SignIn.Gate;
using Studio.Web.Api.Providers;
using Studio.Web.Hosting;
using Query = System.Collections.Generic.Dictionary<string, string?>;

namespace Studio.Web.Api.Sessions;

/// <summary>Hands the end of a provider sign-in to an app, in the query of its callback page.</summary>
internal sealed class SessionsCallbackHandler(
    LiveSettings settings,
    PublicAddress publicAddress,
    RedirectFlow flow,
    RedirectCodes codes
) : IProviderCallbackHandler
{
    public const string CallbackPath = "/auth/callback";

    public Audience Audience => Audience.Sessions;

    public string DefaultTarget =>
        settings.Get(AppSettings.Url) is { Length: > 0 } app
            ? new Uri(app).AbsoluteUri.TrimEnd('/') + CallbackPath
            : publicAddress.Link(CallbackPath);

    public static string ErrorAddress(string target, Failure failure, string? state) =>
        QueryHelpers.AddQueryString(target, new Query { ["error"] = failure.Code, ["state"] = state });

    public Task HandleCallbackAsync(HttpContext http, Result<ProviderReturn> back) =>
        HandleCallbackAsync(http, back, returned => SignInAsync(http, returned));

    /// <param name="signIn">Signs in and gives the query for the app, in the words of its API.</param>
    public async Task HandleCallbackAsync(
        HttpContext http,
        Result<ProviderReturn> back,
        Func<ProviderReturn, Task<Result<Query>>> signIn
    ) =>
        await new BrowserRedirect(
            back.Failed
                ? ErrorAddress(DefaultTarget, back.Failure, state: null)
                : await AddressAsync(back.Value, signIn)
        ).ExecuteAsync(http);

    private async Task<string> AddressAsync(ProviderReturn back, Func<ProviderReturn, Task<Result<Query>>> signIn)
    {
        var target = back.Request.ReturnTo ?? DefaultTarget;
        var state = back.Request.State;
        var query =
            back.Request.Goal is RedirectGoal.LinkByCode
                ? await codes.IssueForLinkAsync(back).Map(code => new Query { ["link_code"] = code })
                : await signIn(back);
        return query.Failed
            ? ErrorAddress(target, query.Failure, state)
            : QueryHelpers.AddQueryString(target, query.Value.Append(new("state", state)));
    }

    private async Task<Result<Query>> SignInAsync(HttpContext http, ProviderReturn back)
    {
        var outcome = await flow.SignInAsync(back, http.Client());
        if (outcome.Failed)
            return outcome.Failure;
        if (outcome.Value is SecondFactorRequired owed)
        {
            return new Query
            {
                ["totp_required"] = "true",
                ["totp_token"] = owed.Challenge,
                ["methods"] = string.Join(',', owed.Methods),
            };
        }

        if (outcome.Value is EnrolmentRequired enrolment)
        {
            return new Query
            {
                ["two_factor_setup_required"] = "true",
                ["setup_token"] = enrolment.Token,
                ["allowed_methods"] = string.Join(',', enrolment.Methods.Select(method => method.Slug())),
                ["credentials_reset"] = enrolment.CredentialsDropped ? "true" : null,
            };
        }

        var signedIn = (SignedIn)outcome.Value;
        if (back.Request.Goal is RedirectGoal.SignInByCode)
            return await codes.IssueAsync(back, signedIn).Map(code => new Query { ["code"] = code });
        return new Query
        {
            ["access_token"] = signedIn.AccessToken.Value,
            ["refresh_token"] = signedIn.RefreshToken?.Value,
            ["expires_in"] = signedIn.AccessToken.Lifetime.TotalSeconds.ToString(CultureInfo.InvariantCulture),
            ["credentials_reset"] = signedIn.CredentialsDropped ? "true" : null,
        };
    }
}
