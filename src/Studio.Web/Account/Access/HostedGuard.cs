using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Studio.Auth.Installation;
using Studio.Auth.Mail;
using Studio.Auth.Settings;
using Studio.Web.Account.Controls;
using Studio.Web.Api.Routing;

namespace Studio.Web.Account.Access;

/// <summary>What every request for a hosted page goes through. A refusal is a page too.</summary>
internal sealed class HostedGuard(
    RequestDelegate next,
    LiveSettings settings,
    IAntiforgery antiforgery,
    Journeys journeys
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

        var visit = new Visit(http, Branding.From(settings));
        http.Features.Set(visit);
        HostedHeaders.Write(http.Response.Headers, visit.Branding);
        var refusal = await RefuseAsync(visit);
        if (refusal is null)
        {
            await next(http);
            return;
        }

        visit.Fail(refusal);
        await new RazorComponentResult<RefusalScreen>().ExecuteAsync(http);
    }

    private async Task<Failure?> RefuseAsync(Visit visit)
    {
        if (settings.Get(AppSettings.Maintenance))
            return Failures.Maintenance;
        var journey = Journey.From(visit.Http.Request.Query);
        if (journeys.Problem(journey) is { } astray)
            return astray;

        visit.Journey = journey;
        return visit.IsPost ? await ReadFormAsync(visit) : null;
    }

    private async Task<Failure?> ReadFormAsync(Visit visit)
    {
        var http = visit.Http;
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = BodyReader.MaxBytes;
        try
        {
            if (!http.Request.HasFormContentType)
                return StaleForm;
            var form = await http.Request.ReadFormAsync();
            if (form[FormReceiver.Field] != FormReceiver.Name || !await antiforgery.IsRequestValidAsync(http))
                return StaleForm;
            if (form.FirstOrDefault(entry => entry.Value.ToString().Contains('\0')) is { Key: { } name })
                return Failures.Invalid(name, BodyReader.NulProblem);

            visit.Form = form;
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
