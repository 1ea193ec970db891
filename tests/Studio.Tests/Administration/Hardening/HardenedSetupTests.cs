using AngleSharp.Html.Dom;
using Studio.Auth.Administration.Admins;

namespace Studio.Tests.Administration.Hardening;

public sealed class HardenedSetupTests : ServerTest
{
    [Theory]
    [InlineData("", false, false)]
    [InlineData("", false, true)]
    [InlineData("http://auth.example.com", true, true)]
    [InlineData("http://auth.example.com", true, false)]
    public async Task The_box_is_ticked_on_a_public_address_and_the_choice_survives_a_refusal(
        string publicUrl,
        bool offered,
        bool chosen
    )
    {
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", publicUrl));
        var form = await new FormBrowser(Server).OpenAsync(
            $"/studio/setup?key={await Server.Service<FirstAdminSetup>().KeyAsync()}"
        );
        Assert.Equal(offered, BoxOn(form).IsChecked);

        BoxOn(form).IsChecked = chosen;
        var refused = await form.SubmitAsync("Create admin", ("Email", AdminEmail), ("Password", "short"));
        Assert.Equal(chosen, BoxOn(refused).IsChecked);
        await refused.SubmitAsync("Create admin", ("Password", Password));

        var report = await (await Server.AdminAsync()).GetAsync(HardeningScenarios.HardenPath).Expect(200);
        Assert.Equal(chosen, !report.Each("data.values", "state").Contains("ready"));
        Assert.Equal(
            chosen ? [AdminEmail] : [],
            (await Server.AuditAsync("security.hardened")).Select(row => $"{row["actor_email"]}")
        );
    }

    private static IHtmlInputElement BoxOn(WebPage page) =>
        Assert.IsAssignableFrom<IHtmlInputElement>(page.Document.QuerySelector("[name=Harden]"));
}
