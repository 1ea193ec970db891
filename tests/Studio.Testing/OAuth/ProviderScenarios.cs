using System.Text.Json;
using System.Xml.Linq;
using Microsoft.AspNetCore.WebUtilities;
using Xunit;

namespace Studio.Testing.OAuth;

/// <summary>What a provider sends the browser back with.</summary>
public sealed record Approval(string Target, Dictionary<string, string> Fields, bool ByPost)
{
    public string Address =>
        QueryHelpers.AddQueryString(
            Target,
            Fields.Select(entry => KeyValuePair.Create(entry.Key, (string?)entry.Value))
        );
}

/// <summary>A browser that the provider has approved, and that has not yet come back.</summary>
public sealed record ReturningBrowser(Approval Approval, string Cookie)
{
    /// <summary>The callback's redirect, with the query of its address as the JSON body.</summary>
    public async Task<Reply> ReturnAsync()
    {
        var address = Approval.Address;
        if (Approval.ByPost)
        {
            // A cross-site POST carries no Lax cookie.
            using var form = new FormUrlEncodedContent(Approval.Fields);
            address = (await new ApiClient(Approval.Target).PostAsync("", form).Expect(303)).Headers["Location"];
        }

        var landed = await new ApiClient(address).With("Cookie", Cookie).GetAsync("").Expect(302);
        return landed with { Body = JsonSerializer.Serialize(ProviderScenarios.QueryOf(landed.Headers["Location"])) };
    }
}

/// <summary>
/// Signing in through a provider's double. Each step starts the double and turns the provider on, if that is still to
/// do.
/// </summary>
public static class ProviderScenarios
{
    /// <summary>Nothing listens there, and nothing is sent there.</summary>
    public const string AppUrl = "https://app.example.com";
    public const string RedirectUri = $"{AppUrl}/oauth";

    public static async Task<ProviderDouble> UseProviderAsync(this TestServer server, string provider = "google")
    {
        if (server.Providers.TryGetValue(provider, out var running))
            return running;
        var started = server.Providers[provider] = await ProviderDouble.StartAsync(provider, server.Clock);
        await server.SetAsync([.. started.Settings, ($"oauth2.{provider}.allowed_redirect_uris", RedirectUri)]);
        return started;
    }

    /// <summary>
    /// The whole redirect flow of the Sessions API. The reply has <c>access_token</c>, or <c>error</c>, and so on.
    /// </summary>
    public static async Task<Reply> RedirectSignInAsync(
        this TestServer server,
        TestProfile user,
        string provider = "google",
        string query = ""
    ) => await (await server.StartRedirectAsync(user, provider, query)).ReturnAsync();

    /// <summary>The whole caller-driven flow of the Collections API.</summary>
    /// <param name="client">One with a token, to link or to promote.</param>
    public static async Task<Reply> ExchangeSignInAsync(
        this TestServer server,
        TestProfile user,
        string provider = "google",
        ApiClient? client = null,
        string collection = "users"
    ) =>
        await (client ?? server.Anonymous).PostAsync(
            $"/api/auth/{collection}/oauth2/exchange",
            await server.AuthorizeAsync(user, provider, collection: collection)
        );

    /// <summary>
    /// Takes a browser from a hosted page that leaves for the provider, through the provider and back.
    /// </summary>
    public static async Task<WebPage> ComeBackAsync(
        this TestServer server,
        WebPage leaving,
        TestProfile user,
        string provider = "google"
    )
    {
        Assert.True(leaving.LeavesFor is not null, leaving.ToString());
        return await leaving.Browser.OpenAsync(
            (await server.Providers[provider].ApproveAsync(leaving.LeavesFor.AbsoluteUri, user)).Address
        );
    }

    public static async Task<ReturningBrowser> StartRedirectAsync(
        this TestServer server,
        TestProfile user,
        string provider = "google",
        string query = "",
        string prefix = "/api/v1/auth"
    )
    {
        var host = await server.UseProviderAsync(provider);
        var start = await server.Anonymous.GetAsync($"{prefix}/oauth/{provider}?{query}").Expect(302);
        return new(await host.ApproveAsync(start.Headers["Location"], user), start.Headers["Set-Cookie"].Split(';')[0]);
    }

    /// <returns>The body for the exchange.</returns>
    public static async Task<Dictionary<string, string>> AuthorizeAsync(
        this TestServer server,
        TestProfile user,
        string provider = "google",
        string query = "",
        string collection = "users"
    )
    {
        var host = await server.UseProviderAsync(provider);
        var started = await server
            .Anonymous.GetAsync(
                $"/api/auth/{collection}/oauth2/authorize?provider={provider}&redirectUri={RedirectUri}&state={Guid.NewGuid()}&{query}"
            )
            .Expect(200);
        return new((await host.ApproveAsync(started["data.authorize_url"], user)).Fields)
        {
            ["provider"] = provider,
            ["redirectUri"] = RedirectUri,
        };
    }

    public static async Task<Approval> ApproveAsync(this ProviderDouble host, string authorizeUrl, TestProfile user)
    {
        Assert.StartsWith($"{host.Url}/", authorizeUrl, StringComparison.Ordinal);
        host.User = user;
        var page = await new ApiClient(authorizeUrl).GetAsync("");
        if (page.Headers.TryGetValue("Location", out var location))
            return new(location.Split('?')[0], QueryOf(location), ByPost: false);

        var form = XElement.Parse(page.Expect(200).Body);
        var fields = form.Elements("input")
            .ToDictionary(input => $"{input.Attribute("name")?.Value}", input => $"{input.Attribute("value")?.Value}");
        return new($"{form.Attribute("action")?.Value}", fields, ByPost: true);
    }

    public static Dictionary<string, string> QueryOf(string url) =>
        QueryHelpers.ParseQuery(new Uri(url).Query).ToDictionary(entry => entry.Key, entry => entry.Value.ToString());
}
