using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.OAuth;
using Studio.Web.Api.Routing;
using Studio.Web.Api.Sessions;

namespace Studio.Web.Api.Providers;

internal sealed class ProviderCallbackRoutes(
    ProviderDirectory providers,
    ProviderBrowser browser,
    SessionsLanding app,
    IEnumerable<IProviderLanding> landings
) : IRoutes
{
    private const int MaxFieldLength = 2048;

    public void AddTo(RouteTable table)
    {
        // The hosted pages and the Studio come back here too, so it stays when the Sessions API is turned off.
        var api = table.Group(ApiFamily.Sessions with { Switch = null }, "/api/v1/auth/oauth/{provider}/callback");

        api.Get("", Access.Public, "Where a provider sends the browser back to")
            .Status(302)
            .TakesCredentials()
            .Handle<ProviderCallback, Arrival>(ArriveAsync);
        api.Post("", Access.Public, "The same for a provider that posts a form, as Apple does")
            .Status(303)
            .TakesForm()
            .Handle(RepeatAsGetAsync);
    }

    private async Task<Result<Arrival>> ArriveAsync(ApiCall call, ProviderCallback callback)
    {
        if (!ProviderDirectory.Knows(call.Path("provider")))
            return Failures.UnknownProvider;

        var back = await browser.ReturnAsync(call.Http, call.Path("provider"), callback);
        var starter = landings.FirstOrDefault(landing =>
            back.Failed
                ? RedirectFlow.SeemsStartedBy(landing.Audience, callback.State)
                : landing.Audience == back.Value.Request.Audience
        );
        return new Arrival(starter ?? app, back);
    }

    // A cross-site POST comes without SameSite=Lax cookies. The GET that it is redirected to has them, so none needs to
    // be weakened.
    private async Task<Result<BrowserRedirect>> RepeatAsGetAsync(ApiCall call)
    {
        if (!ProviderDirectory.Knows(call.Path("provider")))
            return Failures.UnknownProvider;
        var unread = await BodyReader.BufferAsync(call.Http.Request);
        if (unread is not null)
            return unread;

        try
        {
            using var reader = new FormReader(call.Http.Request.Body)
            {
                ValueCountLimit = 16,
                KeyLengthLimit = 64,
                ValueLengthLimit = MaxFieldLength,
            };
            var form = await reader.ReadFormAsync();
            var fields = InputBinder
                .FieldsOf(typeof(ProviderCallback))
                .Select(field => KeyValuePair.Create(field.Name, form.GetValueOrDefault(field.Name).FirstOrDefault()));
            return new BrowserRedirect(
                QueryHelpers.AddQueryString(providers.CallbackUrl(call.Path("provider")), fields),
                StatusCodes.Status303SeeOther
            );
        }
        catch (InvalidDataException)
        {
            return Failures.MalformedRequest with
            {
                Message = "The form has too many fields, or one that is too long.",
            };
        }
    }

    private sealed class Arrival(IProviderLanding landing, Result<ProviderReturn> back) : IReply, IResult
    {
        public Task ExecuteAsync(HttpContext httpContext) => landing.LandAsync(httpContext, back);
    }
}
