using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.SignIn.ByProvider;
using Studio.Web.Api.Routing;
using Studio.Web.Api.Sessions;

namespace Studio.Web.Api.Providers;

internal sealed class ProviderCallbackRoutes(
    ProviderDirectory providers,
    CorrelationCookie correlation,
    SessionsCallbackHandler app,
    IEnumerable<IProviderCallbackHandler> handlers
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
            .Handle<ProviderCallback, CallbackResult>(ReceiveAsync);
        api.Post("", Access.Public, "The same for a provider that posts a form, as Apple does")
            .Status(303)
            .TakesForm()
            .Handle(RepeatAsGetAsync);
    }

    private async Task<Result<CallbackResult>> ReceiveAsync(ApiCall call, ProviderCallback callback)
    {
        if (!ProviderDirectory.Knows(call.Path("provider")))
            return ProviderFailures.UnknownProvider;

        var back = await correlation.ReturnAsync(call.Http, call.Path("provider"), callback);
        var starter = handlers.FirstOrDefault(handler =>
            back.Failed
                ? RedirectFlow.SeemsStartedBy(handler.Audience, callback.State)
                : handler.Audience == back.Value.Request.Audience
        );
        return new CallbackResult(starter ?? app, back);
    }

    // A cross-site POST comes without SameSite=Lax cookies. The GET that it is redirected to has them, so none needs to
    // be weakened.
    private async Task<Result<BrowserRedirect>> RepeatAsGetAsync(ApiCall call)
    {
        if (!ProviderDirectory.Knows(call.Path("provider")))
            return ProviderFailures.UnknownProvider;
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

    private sealed class CallbackResult(IProviderCallbackHandler handler, Result<ProviderReturn> back) : IReply, IResult
    {
        public Task ExecuteAsync(HttpContext httpContext) => handler.HandleCallbackAsync(httpContext, back);
    }
}
