using Studio.Data.Entities;
using static Studio.E2E.EveryPageTests;

namespace Studio.E2E.Administration;

public sealed class ActivityPageTests : BrowserTest
{
    [Fact]
    public async Task The_overview_starts_with_calls_that_run_and_goes_on_to_charts_and_health()
    {
        await OpenAsync("/studio");
        await Page.ShowsAsync("0 of 5 done");
        await Page.InspectAsync("overview-new");
        await Page.Tab("JavaScript").ClickAsync();
        await Page.ShowsAsync("await fetch");
        var me = await Page.EvaluateAsync<string>(
            $"async () => {{ {await Page.Locator("pre").InnerTextAsync()}; return JSON.stringify(me); }}"
        );
        Assert.Contains("bob@example.com", me, StringComparison.Ordinal);

        await AddHistoryAsync();
        await Page.ReloadAsync();
        await Expect(Page.Field("Sign-ups").Locator(".figure")).ToHaveTextAsync("121");
        await Expect(Page.Field("Get started")).ToHaveCountAsync(0);
        await Expect(Page.Field("Sign-ups").Locator("path.mud-chart-bar")).ToHaveCountAsync(30);
        await Page.InspectAsync("overview");
        await Page.Button("Show the numbers").ClickAsync();
        await Expect(Page.Locator(".figures tbody tr")).ToHaveCountAsync(30);
        await Page.Locator(".figures thead").ScrollIntoViewIfNeededAsync();
        await Page.InspectAsync("overview-numbers");

        await Server.SetAsync(("rate_limit.enabled", false));
        await Page.ReloadAsync();
        await Page.Link("Fix: Rate limits are off").ClickAsync();
        await Expect(Page.Field("Limit requests")).Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task The_logs_mark_impersonation_show_both_sides_of_a_change_and_export_what_is_listed()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync(LongAddress));
        var token = (await admin.PostAsync($"/api/admin/impersonate/users/{user.Id}").Expect(200))["data.token"];
        await Server
            .Anonymous.WithToken(token)
            .PatchAsync("/api/v1/auth/me", new { name = "ليلى <b>山田</b>" })
            .Expect(200);
        await Server.TryLoginAsync(LongAddress, "a wrong guess");
        await Server.Anonymous.GetAsync("/studio/audit/export").Expect(401);

        await OpenAsync("/studio/audit?from=never&to=9999-12-31&page=x");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Impersonated" }).ClickAsync();
        await Expect(Page.Locator(".after")).ToContainTextAsync("<b>山田</b>");
        await Page.InspectAsync("audit");

        await Page.Field("Filter by actor").ChooseAsync("Impersonation");
        await Page.ShowsAsync("1–1 of 1");
        var download = await Page.RunAndWaitForDownloadAsync(() => Page.Link("Export CSV").ClickAsync());
        Assert.Contains(
            "山田",
            Assert.Single((await File.ReadAllLinesAsync(await download.PathAsync()))[1..]),
            StringComparison.Ordinal
        );

        await Page.GoAsync("Logs", "Requests");
        await Page.ShowsAsync("POST /api/v1/auth/login");
        await Page.InspectAsync("requests");
        await Page.Field("Filter by caller").ChooseAsync("Impersonation");
        await Expect(Page.Locator("tbody code")).ToHaveTextAsync(["PATCH /api/v1/auth/me"]);
    }

    [Fact]
    public async Task Users_are_invited_changed_in_bulk_and_diagnosed()
    {
        var (alice, other) = (await Server.RegisterAsync(), await Server.RegisterAsync(LongAddress));
        await Server.UseMailServerAsync();
        await OpenAsync("/studio/users?user=new");
        await Page.Field("Email").FillAsync("yamada@example.com");
        await Page.Button("Invite").ClickAsync();
        await Page.ShowsAsync("They have not chosen a password");
        await Server.LastMailAsync("invited", "yamada@example.com");
        await Page.Button("Close").ClickAsync();

        await Page.Field("Select all on this page").CheckAsync();
        await Page.ShowsAsync("3 selected");
        await Page.Field($"Select {UserEmail}").UncheckAsync();
        await Page.ShowsAsync("2 selected");
        await Page.InspectAsync("users-selected");
        await Page.ConfirmAsync("Disable", "Disable 2 users");
        await Page.ShowsAsync("Done for 2 users");
        await alice.Api.MeAsync().Expect(200);
        await other.Api.MeAsync().Expect(401);

        await Server.SetAsync(("require_email_verification", true));
        await Page.Link(LongAddress).ClickAsync();
        await Page.ShowsAsync("An admin has disabled this account");
        await Page.InspectAsync("user-diagnosis");
        await Page.Button("Enable user").ClickAsync();
        await Expect(Page.Button("Enable user")).ToBeHiddenAsync();
        await Page.Button("Mark as verified").ClickAsync();
        await Page.Locator(".mud-dialog").GetByText("Mark as verified", new() { Exact = true }).ClickAsync();
        await Page.ShowsAsync("Nothing known stops this user");
        await Page.Tab("Activity").ClickAsync();
        await Page.ShowsAsync("Account enabled");
        await Server.LoginAsync(LongAddress);
    }

    // Thirty days of activity would take too long through the API.
    private Task<int> AddHistoryAsync() =>
        Server.InDatabaseAsync(db =>
        {
            var random = new Random(1);
            for (var number = 0; number < 120; number++)
            {
                var (id, at) = (
                    $"user{number}",
                    Server.Clock.GetUtcNow().UtcDateTime.AddDays(-(int)(30 * Math.Pow(random.NextDouble(), 1.3)))
                );
                db.Accounts.Add(
                    new()
                    {
                        Id = id,
                        Collection = "users",
                        Email = $"{id}@example.com",
                        NormalizedEmail = $"{id}@example.com",
                        CreatedAt = at,
                        UpdatedAt = at,
                    }
                );
                if (number % 3 == 0)
                {
                    db.Add(
                        new SecondFactor
                        {
                            Id = Guid.NewGuid(),
                            AccountId = id,
                            Kind = FactorKind.Email,
                            ProtectedSecret = "",
                            CreatedAt = at,
                        }
                    );
                }
                db.Add(
                    new AuditEvent
                    {
                        At = at,
                        Action = "account.registered",
                        ActorType = ActorType.User,
                    }
                );
                for (; at <= Server.Clock.GetUtcNow(); at = at.AddDays(random.Next(1, 3)))
                {
                    db.Add(
                        new AuditEvent
                        {
                            At = at,
                            Action = random.Next(14) == 0 ? "sign_in.failed" : "sign_in.succeeded",
                            ActorType = ActorType.User,
                        }
                    );
                }
            }
            return db.SaveChangesAsync();
        });
}
