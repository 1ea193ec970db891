using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;
using Studio.Web.Account.Controls;
using Studio.Web.Api.Routing;

namespace Studio.Web.Account.Access;

/// <summary>What every request for a hosted page goes through. A refusal is a page too.</summary>
internal sealed class HostedGuard(
    RequestDelegate next,
    LiveSettings settings,
    IAntiforgery antiforgery,
    SignInFlows flows
)
{
    public static readonly Failure StaleForm = Failures.MalformedRequest with
    {
        Message =
            "Nothing was changed. Open the page again and retry. If this keeps happening, allow cookies for this site.",
    };

    public async Task InvokeAsync(HttpContext http)
    {
        var page = http.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>()?.Type;
        if (page is null || !page.IsAssignableTo(typeof(HostedPage)))
        {
            await next(http);
            return;
        }

        var context = new HostedPageContext(http, Branding.From(settings));
        http.Features.Set(context);
        HostedHeaders.Write(http.Response.Headers, context.Branding);
        var refusal = await RefuseAsync(context);
        if (refusal is null)
        {
            await next(http);
            return;
        }

        context.Fail(refusal);
        await new RazorComponentResult<RefusalScreen>().ExecuteAsync(http);
    }

    private async Task<Failure?> RefuseAsync(HostedPageContext context)
    {
        if (settings.Get(AppSettings.Maintenance))
            return Failures.Maintenance;
        var flow = SignInFlow.From(context.Http.Request.Query);
        if (flows.Problem(flow) is { } astray)
            return astray;

        context.Flow = flow;
        return context.IsPost ? await ReadFormAsync(context) : null;
    }

    private async Task<Failure?> ReadFormAsync(HostedPageContext context)
    {
        var http = context.Http;
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = BodyReader.MaxBytes;
        try
        {
            if (!http.Request.HasFormContentType)
                return StaleForm;
            var form = await http.Request.ReadFormAsync();
            if (form[FormHandler.Field] != FormHandler.Name || !await antiforgery.IsRequestValidAsync(http))
                return StaleForm;
            if (form.FirstOrDefault(entry => entry.Value.ToString().Contains('\0')) is { Key: { } name })
                return Failures.Invalid(name, BodyReader.NulProblem);

            context.Form = form;
            return null;
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException or NotSupportedException)
        {
            return exception is BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }
                ? Failures.BodyTooLarge
                : Failures.MalformedRequest;
        }
    }
}
