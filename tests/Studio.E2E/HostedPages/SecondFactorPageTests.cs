using StbImageSharp;
using ZXing;

namespace Studio.E2E.HostedPages;

public sealed class SecondFactorPageTests : BrowserTest
{
    [Fact]
    public async Task A_user_enrols_from_the_QR_image_and_signs_in_with_a_code_and_then_a_recovery_code()
    {
        await Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Page.GotoAsync("/account/sign-up");
        await Page.EnterCredentialsAsync("Create account");
        await Page.Link("Set up a second factor").ClickAsync();
        var app = await ScanAsync();
        await Page.AnswerAsync("Six-digit code", app.Code(), "Turn on");

        var download = await Page.RunAndWaitForDownloadAsync(() => Page.Link("Download").ClickAsync());
        await Page.Button("Copy").ClickAsync();
        await Page.ShowsAsync("Copied");
        var codes = (await Page.EvaluateAsync<string>("navigator.clipboard.readText()")).Split('\n');
        Assert.Equal(await Page.GetByRole(AriaRole.Listitem).AllInnerTextsAsync(), codes);
        Assert.Equal(codes, (await File.ReadAllLinesAsync(await download.PathAsync())).TakeLast(10));

        await Page.Button("Sign out").ClickAsync();
        await Page.EnterCredentialsAsync("Sign in");
        await Page.AnswerAsync("Six-digit code", app.NextCode(), "Verify");
        await Expect(Page.Heading()).ToHaveTextAsync("Your account");

        await Page.Button("Sign out").ClickAsync();
        await Page.EnterCredentialsAsync("Sign in");
        await Page.Link("Use a recovery code").ClickAsync();
        await Page.AnswerAsync("Recovery code", codes[3], "Verify");
        await Page.Link("Manage second factors").ClickAsync();
        await Page.ShowsAsync("9 of 10 left");
    }

    [Fact]
    public async Task An_account_link_leads_to_enrolment_and_both_ways_back_reach_the_app()
    {
        var callback = $"http://localhost:{new Uri(Server.Url).Port}/callback";
        await Page.RouteAsync($"{callback}*", route =>
            route.FulfillAsync(
                new() { ContentType = "text/html", Body = "<link rel=icon href=data:,><h1>The app</h1>" }
            )
        );
        await Server.SetAsync(("redirect.allowed_urls", callback));
        var link = await (await Server.RegisterAsync())
            .Api.PostAsync("/api/v1/auth/account-link", new { page = "totp", return_to = callback })
            .Expect(200);

        await Page.GotoAsync(link["url"]);
        await Page.Button("Continue").ClickAsync();
        var app = await ScanAsync();
        await Page.AnswerAsync("Six-digit code", app.Code(), "Turn on");
        await Page.Link("I have saved them").ClickAsync();
        await Expect(Page).ToHaveURLAsync(callback);

        // Here the return follows a posted form, so the policy's form-action has a say.
        await Page.GotoAsync(
            $"/account/sign-in?return_to={callback}&code_challenge={new string('A', 43)}&state=a%26b%3Dc%23d"
        );
        await Page.EnterCredentialsAsync("Sign in");
        await Page.AnswerAsync("Six-digit code", app.NextCode(), "Verify");
        await Expect(Page.Heading()).ToHaveTextAsync("The app");
        Assert.Matches(@"/callback\?code=[\w-]+&state=a%26b%3Dc%23d$", Page.Url);
    }

    private async Task<AuthenticatorApp> ScanAsync()
    {
        // The pixels as the browser decoded them, at their own size: scaling would make some random secrets harder to
        // read than others.
        var png = await Page.GetByAltText("QR code")
            .EvaluateAsync<string>(
                """
                async image => {
                    await image.decode();
                    const canvas = Object.assign(document.createElement("canvas"), { width: image.naturalWidth, height: image.naturalHeight });
                    canvas.getContext("2d").drawImage(image, 0, 0);
                    return canvas.toDataURL().split(",")[1];
                }
                """
            );
        var image = ImageResult.FromMemory(Convert.FromBase64String(png), ColorComponents.RedGreenBlue);
        var reader = new BarcodeReaderGeneric
        {
            Options = { PossibleFormats = [BarcodeFormat.QR_CODE], PureBarcode = true },
        };
        var scanned = reader.Decode(image.Data, image.Width, image.Height, RGBLuminanceSource.BitmapFormat.RGB24);
        Assert.NotNull(scanned);
        return new(scanned.Text, Server.Clock);
    }
}
