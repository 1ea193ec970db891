using System.Globalization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Oidc.Protocol;
using Studio.Auth.Applications.Oidc.Pushed;
using Studio.Auth.Applications.Oidc.Refusals;
using Studio.Auth.Applications.RegisteredClients;
using Studio.Auth.Applications.TestSignIn;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;
using Studio.Web.Account;
using Studio.Web.Account.Access;
using Studio.Web.Account.Controls;
using Studio.Web.Admin.Access;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Oidc;

/// <summary>
/// The two endpoints that a browser visits. A hosted page in between gets the whole request as its flow's next step.
/// </summary>
internal sealed class OidcBrowserRoutes(
    OidcProvider provider,
    PushedRequests pushed,
    RefusalLog refusals,
    AccountCookie cookie,
    AdminCookie adminCookie,
    PendingTests tests,
    LiveSettings settings
) : IRoutes
{
    // Encoded once more as a sign-in flow, it must still fit in a request line.
    private const int MaxNextLength = 7000;

    internal static readonly string[] OfAuthorize =
    [
        "response_type",
        "client_id",
        "redirect_uri",
        "scope",
        "resource",
        "state",
        "nonce",
        "code_challenge",
        "code_challenge_method",
        "response_mode",
        "prompt",
        "max_age",
        "id_token_hint",
        "login_hint",
        "organization",
        "dpop_jkt",
    ];

    private static readonly string[] OfLogout = ["id_token_hint", "client_id", "post_logout_redirect_uri", "state"];

    public void AddTo(RouteTable table)
    {
        var api = table.Group(OidcApi.Family, "");
        (string, string, string[])[] endpoints =
        [
            (OidcPaths.Authorize, "Sign a user in to an application", [.. OfAuthorize, "request_uri"]),
            (OidcPaths.Logout, "Sign a user out", OfLogout),
        ];
        foreach (var (path, summary, names) in endpoints)
        {
            api.Get(path, Access.Public, summary)
                .Status(303)
                .ShowsPages()
                .TakesCredentials()
                .TakesParameters(names)
                .Handle(call => HandleAsync(call, path));
            api.Post(path, Access.Public, $"{summary}, from a form")
                .Status(303)
                .ShowsPages()
                .TakesParameters(names)
                .Handle(call => HandleAsync(call, path));
        }
    }

    private async Task<Result<Step>> HandleAsync(ApiCall call, string path)
    {
        var http = call.Http;
        var given = await OidcParameters.ReadAsync(http.Request);
        if (given.Failed)
            return await UnreadableAsync(call, path, given.Failure);

        var parameters = given.Value;
        if (Uri.EscapeDataString(Address(path, parameters)).Length > MaxNextLength)
            return await UnreadableAsync(call, path, TooLong(parameters));

        // A cross-site POST comes without the SameSite=Lax cookie. The GET that it is redirected to has it.
        if (HttpMethods.IsPost(http.Request.Method))
            return SeeOther($"{http.Request.PathBase}{Address(path, parameters)}");

        var caller = await cookie.CallerAsync(http);
        var isTest = parameters.GetValueOrDefault("redirect_uri") == tests.ReturnUrl;
        var admin = isTest ? (await adminCookie.AuthenticateAsync(http)).Value : null;
        var request = new OidcRequest(path, parameters, call.Client, caller) { Admin = admin };
        var outcome = await (
            path == OidcPaths.Authorize ? pushed.AuthorizeAsync(request) : provider.HandleAsync(request)
        );
        SignInFlow Resuming(string collection, long askedAt) =>
            new(
                collection,
                Next: Address(
                    path,
                    new(parameters) { [OidcRequest.AskedAt] = askedAt.ToString(CultureInfo.InvariantCulture) }
                )
            );

        if (outcome.Failed)
            return Refusal(outcome.Failure);

        return outcome.Value switch
        {
            SignInNeeded owed => SeeOther(http.Link(owed, Resuming(owed.Collection, owed.AskedAt))),
            FactorNeeded owed => SeeOther(http.Link(owed, Resuming(owed.Collection, owed.AskedAt))),
            ConsentNeeded owed => SeeOther(http.Link(AccountPaths.Consent, Resuming(owed.Collection, owed.AskedAt))),
            SignOutUnconfirmed => SeeOther(http.Link(AccountPaths.EndSession, new(Next: Address(path, parameters)))),
            SignedOutForGood done => SeeOther(http.Link(done)),
            ErrorForStranger error => Page(
                new RazorComponentResult<StrangerErrorScreen>(new { Error = error }),
                error.Failure
            ),
            // A path keeps the browser on the host that has the admin's cookie, which may not be the public one.
            BackToApplication back when back.Address == tests.ReturnUrl => SeeOther(
                $"{http.Request.PathBase}{PendingTests.ReturnPath}{QueryString.Create(back.Parameters)}"
            ),
            BackToApplication { Mode: "form_post" } back => Page(
                new RazorComponentResult<FormPostScreen>(new { Back = back }),
                failure: null
            ),
            BackToApplication { Mode: "fragment" } back => SeeOther(
                $"{back.Address}#{QueryString.Create(back.Parameters).Value?[1..]}"
            ),
            BackToApplication back => SeeOther(QueryHelpers.AddQueryString(back.Address, back.Parameters)),
            _ => throw new InvalidOperationException($"{path} gave {outcome.Value.GetType().Name}."),
        };
    }

    private async Task<Step> UnreadableAsync(ApiCall call, string path, Failure failure)
    {
        await refusals.RecordUnreadableAsync(path, OidcParameters.ClientIdOf(call.Http.Request), call.Client, failure);
        return Refusal(failure);
    }

    private static Failure TooLong(Dictionary<string, string> parameters) =>
        Failures.MalformedRequest with
        {
            Message = $"The request is too long. Shorten {parameters.MaxBy(entry => entry.Value.Length).Key}.",
        };

    private static string Address(string path, Dictionary<string, string> parameters) =>
        path
        + QueryString.Create(parameters.Select(entry => KeyValuePair.Create<string, string?>(entry.Key, entry.Value)));

    private static Step SeeOther(string location) =>
        new(http =>
        {
            http.Response.StatusCode = StatusCodes.Status303SeeOther;
            http.Response.Headers.Location = location;
            http.Response.Headers["Referrer-Policy"] = "no-referrer";
            return Task.CompletedTask;
        });

    private Step Refusal(Failure failure) => Page(new RazorComponentResult<RefusalScreen>(), failure);

    private Step Page(IResult page, Failure? failure) =>
        new(http =>
        {
            var context = new HostedPageContext(http, Branding.From(settings));
            http.Features.Set(context);
            HostedHeaders.Write(http.Response.Headers, context.Branding, postsElsewhere: failure is null);
            if (failure is not null)
                context.Fail(failure);
            return page.ExecuteAsync(http);
        });

    private sealed class Step(RequestDelegate write) : IReply, IResult
    {
        public Task ExecuteAsync(HttpContext httpContext) => write(httpContext);
    }
}
