using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;

namespace Studio.E2E.Harness;

/// <summary>Checks a page for accessibility and overflow, in both themes and at two widths.</summary>
internal static class Inspection
{
    private static readonly (ColorScheme Theme, int Width)[] Looks =
    [
        (ColorScheme.Light, 1280),
        (ColorScheme.Dark, 375),
    ];

    // The only frames hold mail, and their sandbox lets no script run, axe included.
    private static readonly AxeRunOptions ThisDocument = new() { Iframes = false };

    // Axe is slow, so it sees each theme once and each width once.
    public static async Task InspectAsync(this IPage page, string name)
    {
        foreach (var (theme, width) in Looks)
        {
            await page.ShowAsync(theme, width);
            var serious = (await page.RunAxe(ThisDocument))
                .Violations.Where(violation => violation.Impact is "serious" or "critical")
                .SelectMany(violation => violation.Nodes.Select(node => $"{violation.Id}: {node.Html}"))
                .ToList();
            Assert.True(serious.Count == 0, $"{name}, {theme}:\n{string.Join('\n', serious)}");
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
