using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Platform.Traffic;
using Studio.Web.Account.Access;
using Studio.Web.Account.Controls;
using Studio.Web.Hosting;

namespace Studio.Web.Account;

/// <summary>
/// A page that loads, acts on a posted form and then renders once. Blazor's own form handling renders first, and
/// answers a bare 400 when the posted form is no longer on the page, as after a session has ended or a setting has
/// changed.
/// </summary>
public abstract class HostedPage : IComponent
{
    private RenderHandle renderer;

    protected HostedPageContext Context => HostedPageContext.Of(Http);

    protected SignInFlow Flow => Context.Flow;

    protected Client Client => Http.Client();

    /// <summary>Whether the page's forms count toward the stricter rate limit.</summary>
    protected virtual bool TakesCredentials => true;

    [CascadingParameter]
    protected HttpContext Http { get; set; } = null!;

    [Inject]
    private AccountCookie Cookie { get; set; } = null!;

    [Inject]
    private RateLimits RateLimits { get; set; } = null!;

    [Inject]
    private ApplicationBrands Brands { get; set; } = null!;

    private bool IsRedirected => Http.Response.StatusCode == StatusCodes.Status303SeeOther;

    public void Attach(RenderHandle renderHandle) => renderer = renderHandle;

    public async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        var refusal = await RunAsync();
        if (refusal is not null)
        {
            Context.Fail(refusal);
            renderer.Render(Only<RefusalScreen>);
            return;
        }

        renderer.Render(IsRedirected ? Only<FormHandler> : BuildRenderTree);
    }

    protected virtual void BuildRenderTree(RenderTreeBuilder builder) { }

    /// <summary>Redirects a visitor who may not see the page.</summary>
    protected virtual void RedirectIfNotAllowed() { }

    /// <returns>A failure that replaces the whole page.</returns>
    protected virtual Task<Failure?> LoadAsync() => Task.FromResult<Failure?>(null);

    /// <param name="intent">Which form, or which of its buttons.</param>
    protected virtual Task SubmitAsync(string intent) => Task.CompletedTask;

    protected string Posted(string name) => Context.Posted(name);

    protected bool Succeeded<T>(Result<T> result)
        where T : notnull => Succeeded(result, out _);

    /// <summary>Puts a failure on the page.</summary>
    protected bool Succeeded<T>(Result<T> result, [NotNullWhen(true)] out T? value)
        where T : notnull
    {
        value = result.Value;
        if (result.Failed)
            Context.Fail(result.Failure);
        return !result.Failed && value is not null;
    }

    /// <summary>Puts the application's name and logo on the page.</summary>
    protected async Task ShowApplicationAsync(string? clientId)
    {
        Context.Application = clientId is null ? null : await Brands.FindAsync(clientId);
        if (Context.Application?.Logo is { } logo)
            HostedHeaders.Write(Http.Response.Headers, Context.Branding, applicationLogo: logo);
    }

    private static void Only<T>(RenderTreeBuilder builder)
        where T : IComponent
    {
        builder.OpenComponent<T>(0);
        builder.CloseComponent();
    }

    private async Task<Failure?> RunAsync()
    {
        if (Context.IsPost)
        {
            var tooMany = RateLimits.Count(Client, Http.Request.Path.Value ?? "", TakesCredentials);
            if (tooMany is not null)
                return tooMany;
        }

        try
        {
            Context.Caller = await Cookie.CallerAsync(Http);
            RedirectIfNotAllowed();
            if (IsRedirected)
                return null;
            if (Context is { IsPost: true, Caller: { } user })
            {
                var tooManyWrites = RateLimits.CountUserWrite(Client, user.Account.Id);
                if (tooManyWrites is not null)
                    return tooManyWrites;
            }

            await ShowApplicationAsync(Flow.ClientId);
            var refusal = await LoadAsync();
            if (refusal is null && Context.IsPost && !IsRedirected)
                await SubmitAsync(Posted(PostForm.IntentField));
            return refusal;
        }
        catch (Exception exception) when (Store.IsOutage(exception))
        {
            return Failures.StoreUnavailable;
        }
    }
}
