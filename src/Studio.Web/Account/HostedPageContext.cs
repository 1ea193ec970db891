using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Messaging.Mail;
using Studio.Web.Api.Routing;

namespace Studio.Web.Account;

/// <summary>One request for a hosted page: what the page and its controls share.</summary>
public sealed class HostedPageContext(HttpContext http, Branding branding)
{
    public HttpContext Http => http;

    public Branding Branding => branding;

    public SignInFlow Flow { get; set; } = new();

    /// <summary>Empty unless a form was posted and passed the guard.</summary>
    public IFormCollection Form { get; set; } = FormCollection.Empty;

    /// <summary>Whoever is signed in to the hosted pages in this browser.</summary>
    public Caller? Caller { get; set; }

    /// <summary>The application that the flow leads to, if any.</summary>
    public ApplicationBrand? Application { get; set; }

    public Failure? Failure { get; private set; }

    /// <summary>Good news, shown above the page's content.</summary>
    public string? Notice { get; set; }

    public bool IsPost => HttpMethods.IsPost(http.Request.Method);

    /// <summary>The email address that an application expects.</summary>
    public string? LoginHint => http.Request.Query[AccountPaths.LoginHint] is [{ } hint] ? hint : null;

    public static HostedPageContext Of(HttpContext http) => http.Features.GetRequiredFeature<HostedPageContext>();

    /// <summary>The last value, so that a button overrides its form's hidden field.</summary>
    public string Posted(string name) => Form[name] is [.., { } value] ? value : "";

    public string Link(string path) => http.Link(path, Flow);

    public bool FailedWith(Failure kind) => Failure?.Code == kind.Code;

    public void Fail(Failure failure)
    {
        Failure = failure;
        // A 401 would promise an HTTP authentication scheme.
        var status =
            failure.Kind is FailureKind.Unauthenticated
                ? StatusCodes.Status400BadRequest
                : ApiFamily.Sessions.StatusOf(failure);
        // Set at the last moment, because Blazor drops the body of a page that it sees to be a 404.
        http.Response.OnStarting(() =>
        {
            http.Response.StatusCode = status;
            return Task.CompletedTask;
        });
        if (failure.RetryAfter is { } wait)
            http.Response.Headers.RetryAfter = Math.Ceiling(wait.TotalSeconds).ToString(CultureInfo.InvariantCulture);
    }
}
