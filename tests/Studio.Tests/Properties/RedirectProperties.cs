using CsCheck;
using Studio.Auth.Platform.Traffic;

namespace Studio.Tests.Properties;

public sealed class RedirectProperties
{
    private const string Origin = "https://app.example.com";

    private static readonly string[] AllowList = [$"{Origin}/auth/"];

    private static readonly Gen<string> Tricks = Gen.OneOf(
            "/",
            "//",
            "\\",
            "..",
            ".",
            "%2e",
            "%2E%2e",
            "%2f",
            "%5c",
            ";",
            "@",
            ":",
            ":443",
            ":8443",
            "#",
            "?",
            "\t",
            "。",
            ".evil.example",
            "evil.example",
            "auth",
            "/auth/",
            "x"
        )
        .Array[0, 5]
        .Select(pieces => string.Concat(pieces));

    [Fact]
    public void Whatever_is_allowed_stays_on_the_origin_and_in_the_folder()
    {
        var allowed = 0;
        Gen.Select(Gen.OneOf("https://", Origin, $"{Origin}/auth", $"{Origin}/auth/"), Tricks, (start, rest) =>
                start + rest
            )
            .Check(5000, target =>
            {
                if (RedirectTargets.Match(target, AllowList) is not { } url)
                    return;

                allowed++;
                Assert.StartsWith($"{Origin}/auth/", url.AbsoluteUri, StringComparison.Ordinal);
                // As a server that decodes before it resolves would read it.
                Assert.StartsWith(
                    "/auth/",
                    new Uri(Origin + Uri.UnescapeDataString(url.AbsolutePath)).AbsolutePath,
                    StringComparison.Ordinal
                );
                Assert.Equal(url, RedirectTargets.Match(url.AbsoluteUri, AllowList));
            });
        Assert.InRange(allowed, 500, 4500);
    }

    [Fact]
    public void An_ordinary_page_in_the_folder_is_allowed_there_and_on_no_other_origin() =>
        Gen.String[Gen.Char.AlphaNumeric, 1, 8]
            .Array[1, 3]
            .Check(500, segments =>
            {
                var path = $"/auth/{string.Join('/', segments)}?next={segments[0]}";
                string[] others =
                [
                    "http://app.example.com",
                    $"{Origin}:8443",
                    $"{Origin}.{segments[0]}x.example",
                    $"https://{segments[0]}.app.example.com",
                ];

                Assert.Equal(Origin + path, RedirectTargets.Match(Origin + path, AllowList)?.AbsoluteUri);
                Assert.All(others, other => Assert.Null(RedirectTargets.Match(other + path, AllowList)));
            });
}
