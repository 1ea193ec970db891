using System.Net;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Xunit;

namespace Studio.Testing;

/// <summary>
/// A browser without scripts, far cheaper than a real one. It keeps cookies, posts forms with their hidden fields, and
/// follows redirects and refreshes for as long as they stay on the server.
/// </summary>
public sealed class FormBrowser(string serverUrl)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
        }
    );

    public FormBrowser(TestServer server)
        : this(server.Url) { }

    /// <summary>Where requests really go, for a server whose public URL has a made-up host.</summary>
    public string? ListeningAt { get; init; }

    public CookieContainer Cookies { get; } = new();

    /// <summary>Every address that was requested, in order.</summary>
    public List<Uri> History { get; } = [];

    /// <param name="address">A path, or a full address on the server.</param>
    public Task<WebPage> OpenAsync(string address) => SendAsync(new(new(serverUrl), address), form: null);

    public Task<WebPage> PostAsync(Uri url, IEnumerable<KeyValuePair<string, string>> fields) =>
        SendAsync(url, new FormUrlEncodedContent(fields));

    public Task<WebPage> SignInAsync(
        string email = Scenarios.UserEmail,
        string password = Scenarios.Password,
        string query = ""
    ) => OpenAsync($"/account/sign-in{query}").SubmitAsync("Sign in", ("email", email), ("password", password));

    public async Task<bool> IsSignedInAsync() => (await OpenAsync("/account")).Heading == "Your account";

    private bool IsOurs(Uri url) => url.GetLeftPart(UriPartial.Authority) == serverUrl;

    private async Task<WebPage> SendAsync(Uri url, HttpContent? form)
    {
        Assert.True(IsOurs(url), $"{url} is not on the test server");
        History.Add(url);
        var reachable = ListeningAt is null ? url : new Uri(ListeningAt + url.PathAndQuery);
        using var request = new HttpRequestMessage(form is null ? HttpMethod.Get : HttpMethod.Post, reachable)
        {
            Content = form,
        };
        request.Headers.TryAddWithoutValidation("Cookie", Cookies.GetCookieHeader(url));
        using var response = await Http.SendAsync(request);
        foreach (var cookie in response.Headers.TryGetValues("Set-Cookie", out var set) ? set : [])
            Cookies.SetCookies(url, cookie);

        var document = new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync());
        var isRedirect = (int)response.StatusCode is >= 300 and < 400;
        var target = (isRedirect ? response.Headers.Location?.OriginalString : null)
            ?? document.QuerySelector("meta[http-equiv=refresh]")?.GetAttribute("content")?.Split("url=", 2)[1];
        var onward = target is null ? null : new Uri(url, target);
        return onward is not null && IsOurs(onward)
            ? await SendAsync(onward, form: null)
            : new(this, url, (int)response.StatusCode, document, onward);
    }
}

/// <param name="LeavesFor">The other site that the page sends the browser to, if any.</param>
public sealed record WebPage(FormBrowser Browser, Uri Url, int Status, IHtmlDocument Document, Uri? LeavesFor)
{
    public string? Heading => Document.QuerySelector("h1")?.TextContent;

    public string Text =>
        string.Join(
            ' ',
            (Document.Body?.TextContent ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );

    public List<string> Texts(string selector) =>
        [.. Document.QuerySelectorAll(selector).Select(element => element.TextContent.Trim())];

    public WebPage Expect(int status, string text = "")
    {
        Assert.True(
            Status == status && Text.Contains(text, StringComparison.Ordinal),
            $"Expected {status} \"{text}\", but {this}"
        );
        return this;
    }

    public Task<WebPage> FollowAsync(string link) =>
        Browser.OpenAsync(new Uri(Url, Find("a", link).GetAttribute("href")).AbsoluteUri);

    /// <summary>Types into the fields, which must be on the button's form, and presses it.</summary>
    public Task<WebPage> SubmitAsync(string button, params (string Name, string Value)[] typed)
    {
        var pressed = (IHtmlButtonElement)Find("button", button);
        var form = Assert.IsAssignableFrom<IHtmlFormElement>(pressed.Form);
        Assert.All(typed, field =>
            Assert.True(form.QuerySelector($"[name='{field.Name}']") is not null, $"No field {field.Name}: {this}")
        );

        var fields = form.QuerySelectorAll<IHtmlInputElement>("input[name]")
            .Where(input =>
                (input.Type != "checkbox" || input.IsChecked) && typed.All(field => field.Name != input.Name)
            )
            .Select(input => (Name: input.Name ?? "", input.Value))
            .Concat(typed)
            .Concat(pressed.Name is { Length: > 0 } name ? [(name, pressed.Value)] : []);
        return Browser.PostAsync(
            new(Url, form.GetAttribute("action")),
            fields.Select(field => KeyValuePair.Create(field.Item1, field.Item2))
        );
    }

    public override string ToString() => $"{Url.PathAndQuery} gave {Status}: {Text}";

    private IElement Find(string tag, string label) =>
        Document
            .QuerySelectorAll(tag)
            .FirstOrDefault(element =>
                element.TextContent.Trim() == label || element.GetAttribute("aria-label") == label
            )
        ?? throw new InvalidOperationException($"No <{tag}> \"{label}\": {this}");
}

public static class WebPages
{
    public static async Task<WebPage> Expect(this Task<WebPage> pending, int status, string text = "") =>
        (await pending).Expect(status, text);

    public static async Task<WebPage> FollowAsync(this Task<WebPage> pending, string link) =>
        await (await pending).FollowAsync(link);

    public static async Task<WebPage> SubmitAsync(
        this Task<WebPage> pending,
        string button,
        params (string Name, string Value)[] typed
    ) => await (await pending).SubmitAsync(button, typed);
}
