using System.Text;

namespace Studio.E2E.Administration;

public sealed class LogoTests : BrowserTest
{
    private const string Svg =
        """<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18" fill="teal"/></svg>""";

    private ILocator Preview => Page.GetByAltText("Your logo");

    [Fact]
    public async Task A_file_of_the_largest_size_becomes_the_logo_and_its_text_stays_out_of_sight()
    {
        await OpenAsync("/studio/settings/app");

        await UploadAsync(Svg.PadRight(74_001));
        await Page.ShowsAsync("This file is 75 kB. Choose one of up to 74 kB");
        await UploadAsync("Not a picture");
        await Page.ShowsAsync("This file is not a PNG, JPEG, SVG or WebP image.");
        await UploadAsync(Svg.PadRight(74_000));
        await Expect(Preview).ToHaveJSPropertyAsync("naturalWidth", 40);
        await Page.SaveAsync();

        await Page.ReloadAsync();
        await Expect(Preview).ToBeVisibleAsync();
        await Expect(Page.Field("Logo")).ToBeEmptyAsync();
        await Page.InspectAsync("settings-logo");
        await Page.GoAsync("Logs", "Settings history");
        await Page.ShowsAsync("an uploaded image");
        await Page.GotoAsync("/account/sign-in");
        await Expect(Page.Locator("img[src^='data:image/svg+xml;base64,']")).ToHaveJSPropertyAsync("naturalWidth", 40);
    }

    [Theory]
    [InlineData("image/png")]
    [InlineData("image/jpeg")]
    [InlineData("image/webp")]
    public async Task A_picture_is_known_by_its_content_and_a_URL_replaces_it(string type)
    {
        await OpenAsync("/studio/settings/app");
        var drawn = await Page.EvaluateAsync<string>("type => document.createElement('canvas').toDataURL(type)", type);

        await UploadAsync(Convert.FromBase64String(drawn.Split(',')[1]));
        await Expect(Preview).ToHaveAttributeAsync("src", drawn);

        await Page.Field("Logo").FillAsync("https://app.example.com/logo.png");
        await Expect(Preview).ToHaveCountAsync(0);
    }

    private Task UploadAsync(string text) => UploadAsync(Encoding.UTF8.GetBytes(text));

    private async Task UploadAsync(byte[] content)
    {
        await Page.Locator("input[type=file]:visible")
            .UploadAsync(
                new FilePayload
                {
                    Name = "logo.png",
                    MimeType = "image/png",
                    Buffer = content,
                }
            );
    }
}
