namespace Studio.Tests.Releases;

/// <summary>A program written against any release finds everything that it names in this version.</summary>
public sealed class ReleasedSurfaceTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Nothing_that_was_released_is_gone(string version)
    {
        var released = Surface.Parse(File.ReadLines(Release.Of(version).Surface));
        await using var server = await TestServer.StartAsync();

        var gone = released.MissingFrom(Surface.Of(server)).ToList();

        Assert.NotEmpty(released.Lines);
        Assert.True(
            gone.Count == 0,
            $"Release {version} has these, and this version does not:\n{string.Join('\n', gone)}"
        );
    }

    [Fact]
    public void A_lost_line_or_name_is_reported_and_an_added_one_is_not()
    {
        var before = Surface.Parse(["GET /a", "GET /b", "GET /b 200: id name", "command backup: --force"]);
        var after = Surface.Parse(["GET /b", "GET /b 200: email id", "GET /c", "command backup: --force --quiet"]);

        Assert.Equal(["GET /a", "GET /b 200: name"], before.MissingFrom(after));
    }
}
