using System.Reflection;
using Microsoft.AspNetCore.Components;
using Studio.Data;
using Studio.Web.Account;
using Studio.Web.Account.Access;

namespace Studio.Tests.HostedPages;

public sealed class GuardTests : HostedTest
{
    private static readonly List<string> EveryPath =
    [
        .. typeof(HostedPage)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(HostedPage)))
            .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
            .Select(route => route.Template.Split("/{")[0])
            .Distinct(),
    ];

    [Fact]
    public async Task Every_page_refuses_a_form_without_its_token_and_sends_the_strict_headers()
    {
        await SignUpAsync();
        Assert.Contains("/account/sign-out", EveryPath);
        foreach (var path in EveryPath)
        {
            await Browser
                .PostAsync(new(Server.Url + path), [new("_handler", "hosted")])
                .Expect(400, "This form has expired");
            foreach (
                var reply in new[] { await Anonymous.GetAsync(path), await Anonymous.PostAsync(path, "{}").Expect(400) }
            )
            {
                Assert.Matches(
                    "^default-src 'none'; script-src 'self'; (?!.*unsafe).*form-action 'self'; frame-ancestors 'none'",
                    reply.Headers["Content-Security-Policy"]
                );
                Assert.Equal("no-referrer", reply.Headers["Referrer-Policy"]);
                Assert.Contains("no-store", reply.Headers["Cache-Control"]);
            }
        }
        Assert.True(await Browser.IsSignedInAsync());
    }

    [Fact]
    public async Task A_form_from_another_browser_is_refused_and_the_page_offers_a_fresh_one()
    {
        await Server.RegisterAsync();
        await Browser.OpenAsync("/account/sign-in");
        var foreign = await new FormBrowser(Server).OpenAsync("/account/sign-in") with { Browser = Browser };
        await foreign
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", Password))
            .Expect(400, "This form has expired")
            .FollowAsync("Try again")
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", Password))
            .Expect(200, "Your account");
    }

    [Fact]
    public async Task Bad_input_gets_a_page_that_says_so()
    {
        await Browser.OpenAsync("/account/nowhere").Expect(404, "Page not found");
        foreach (var collection in new[] { "nowhere", "_admins", "a%00" })
            await Browser.OpenAsync($"/account/sign-in?collection={collection}").Expect(404, "no such collection");
        await Browser.OpenAsync("/account/reset").Expect(200, Dead);
        await Browser.SignInAsync("nobody").Expect(400, "Email address must");
        await Browser.SignInAsync("a\0@example.com").Expect(400, "That did not work");
        await Browser.SignInAsync(password: new string('x', 270_000)).Expect(413, "256 KB");
    }

    [Fact]
    public async Task Markup_in_names_stays_text()
    {
        const string Markup = "\"></title><i id=injected>";
        await Server.SetAsync(("app.name", Markup));
        var profile = await SignUpAsync("", ("name", Markup)).Expect(200, Markup);
        Assert.Equal(Markup, profile.Document.QuerySelector("[name=name]")?.GetAttribute("value"));
        await Anonymous
            .With("User-Agent", "<i/id=injected>")
            .PostAsync("/api/v1/auth/login", new { email = UserEmail, password = Password })
            .Expect(200);

        WebPage[] pages =
        [
            profile,
            await profile.FollowAsync("Review sessions").Expect(200, "<i/id=injected>"),
            await Browser.SignInAsync(Markup),
        ];
        Assert.All(pages, page => Assert.Null(page.Document.GetElementById("injected")));
    }

    [Fact]
    public async Task Maintenance_gives_503_and_signs_nobody_out()
    {
        await SignUpAsync();
        await Server.SetAsync(("maintenance_mode", true));
        await Browser.OpenAsync("/account").Expect(503, "down for maintenance");
        await Server.SetAsync(("maintenance_mode", false));
        Assert.True(await Browser.IsSignedInAsync());
    }

    [Fact]
    public async Task A_database_that_takes_no_writes_gives_503_and_the_same_form_works_afterwards()
    {
        await Server.RegisterAsync();
        var form = await Browser.OpenAsync("/account/sign-in");
        await Server.InDatabaseAsync(async db =>
        {
            Assert.SkipUnless(db is SqliteDb, "Only in SQLite does one open transaction shut out every writer.");
            await using var blocker = await db.Database.BeginTransactionAsync();
            return await form.SubmitAsync("Sign in", ("email", UserEmail), ("password", Password))
                .Expect(503, "The database is unavailable");
        });
        await form.SubmitAsync("Sign in", ("email", UserEmail), ("password", Password)).Expect(200, "Your account");
    }

    [Fact]
    public async Task Credentials_are_rate_limited_and_signing_out_is_not()
    {
        await Server.RestartAsync(
            ("STUDIO_SETTING_RATE_LIMIT_RULES", """[{"label":"*:auth","max":1,"windowMs":600000}]""")
        );
        var profile = await SignUpAsync().Expect(200, "Your account");
        await Browser.SignInAsync().Expect(429, "Too many requests");
        await profile.SubmitAsync("Sign out").Expect(200, "Welcome back");
    }

    [Fact]
    public async Task Under_a_sub_path_every_address_stays_below_it_and_only_the_forward_auth_cookie_reaches_an_app_beside_it()
    {
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", $"{Server.Url}/auth"));
        var page = await Browser
            .OpenAsync("/auth/account/sessions")
            .FollowAsync("Sign up")
            .SubmitAsync("Create account", ("email", UserEmail), ("password", Password))
            .Expect(200, "This browser");

        var addresses = page
            .Document.QuerySelectorAll("a, form, script, link[rel=stylesheet]")
            .Select(element =>
                element.GetAttribute("href") ?? element.GetAttribute("src") ?? element.GetAttribute("action")
            );
        Assert.All([.. addresses, .. Browser.History.Select(url => url.AbsolutePath)], address =>
            Assert.StartsWith("/auth/", address)
        );
        var forTheApp = Assert.Single(Browser.Cookies.GetCookies(new($"{Server.Url}/app")));
        Assert.Equal((ForwardAuthCookie.Name, true), (forTheApp.Name, forTheApp.HttpOnly));
        await Anonymous.With("Cookie", $"{forTheApp}").GetAsync("/api/verify").Expect(200);
    }
}
