using System.Text.RegularExpressions;

namespace Studio.E2E.Harness;

/// <summary>
/// These ask the page. Playwright's WaitForURLAsync listens for the load event, and can miss that of a quick page.
/// </summary>
internal static class Arrivals
{
    private const string AfterLoad =
        "() => document.readyState === 'complete' || new Promise(done => addEventListener('load', () => done(true)))";

    public static async Task ArrivesAtAsync(this IPage page, string urlStart)
    {
        await Expect(page).ToHaveURLAsync(new Regex($"^{Regex.Escape(urlStart)}"));
        await page.HasLoadedAsync();
    }

    public static Task HasLoadedAsync(this IPage page) => page.EvaluateAsync(AfterLoad);
}
