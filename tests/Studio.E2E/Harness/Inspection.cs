using Deque.AxeCore.Commons;

namespace Studio.E2E.Harness;

/// <summary>Checks a page for accessibility and overflow, in both themes and at two widths.</summary>
internal static class Inspection
{
    private static readonly (ColorScheme Theme, int Width)[] Looks =
    [
        (ColorScheme.Light, 1280),
        (ColorScheme.Dark, 390),
    ];

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    // Only the faults leave the page: axe's whole report costs more to build and send than the checks do.
    // The only frames hold mail, and their sandbox lets no script run, axe included.
    private const string FindSeriousFaults = """
        async () => (await axe.run({ iframes: false, resultTypes: ['violations'], selectors: false })).violations
          .filter(rule => rule.impact === 'serious' || rule.impact === 'critical')
          .flatMap(rule => rule.nodes.map(node => `${rule.id}: ${node.html}`))
        """;

    // Axe is slow, so it sees each theme once and each width once.
    public static async Task InspectAsync(this IPage page, string name)
    {
        if (!await page.EvaluateAsync<bool>("'axe' in window"))
            await page.EvaluateAsync(Axe);

        foreach (var (theme, width) in Looks)
        {
            await page.ShowAsync(theme, width);
            var serious = await page.EvaluateAsync<string[]>(FindSeriousFaults);
            Assert.True(serious.Length == 0, $"{name}, {theme}:\n{string.Join('\n', serious)}");
            Assert.True(
                await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
                $"{name} scrolls sideways at {width}px"
            );
        }

        if (Environment.GetEnvironmentVariable("STUDIO_TEST_SCREENSHOTS") is { Length: > 0 } folder)
        {
            foreach (
                var (theme, width) in Looks.SelectMany(first => Looks.Select(second => (first.Theme, second.Width)))
            )
            {
                await page.ShowAsync(theme, width);
                await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{theme}-{width}.png") });
            }
        }

        await page.ShowAsync(Looks[0].Theme, Looks[0].Width);
    }

    private static async Task ShowAsync(this IPage page, ColorScheme theme, int width)
    {
        await page.EmulateMediaAsync(new() { ColorScheme = theme });
        await page.SetViewportSizeAsync(width, 800);
    }
}
