using System.Text.RegularExpressions;

namespace Studio.Tests.Structure;

[Trait("Suite", "Quick")]
public sealed partial class AsvsPageTests
{
    // Each section of V6, V7, V9 and V10 that has rows at levels 1 and 2. Those are always its first rows.
    private static readonly (string Section, int Rows)[] Sections =
    [
        ("6.1", 3),
        ("6.2", 12),
        ("6.3", 4),
        ("6.4", 4),
        ("6.5", 5),
        ("6.6", 3),
        ("6.8", 4),
        ("7.1", 3),
        ("7.2", 4),
        ("7.3", 2),
        ("7.4", 5),
        ("7.5", 2),
        ("7.6", 2),
        ("9.1", 3),
        ("9.2", 4),
        ("10.1", 2),
        ("10.2", 2),
        ("10.3", 4),
        ("10.4", 11),
        ("10.5", 5),
        ("10.6", 2),
        ("10.7", 3),
    ];

    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/asvs.md"));

    private static readonly List<Row> Rows =
    [
        .. RowPattern()
            .Matches(Page)
            .Select(match => new Row(
                match.Groups["number"].Value,
                match.Groups["status"].Value,
                match.Groups["evidence"].Value
            )),
    ];

    [Fact]
    public void The_page_has_every_row_once_and_counts_them_right()
    {
        int Count(string status) => Rows.Count(row => row.Status == status);

        Assert.Equal(
            Sections.SelectMany(section => Enumerable.Range(1, section.Rows).Select(row => $"{section.Section}.{row}")),
            Rows.Select(row => row.Number)
        );
        Assert.Contains(
            $"| {Rows.Count} | {Count("met")} | {Count("does not apply")} | {Count("not met")} |",
            Page,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Each_row_that_is_met_names_a_test_or_a_section() =>
        Assert.All(Rows.Where(row => row.Status == "met"), row =>
            Assert.True(TestName().IsMatch(row.Evidence) || SectionLink().IsMatch(row.Evidence), row.Number)
        );

    [Fact]
    public void Each_test_that_it_names_exists()
    {
        var tests = typeof(AsvsPageTests)
            .Assembly.GetTypes()
            .SelectMany(type =>
                type.GetMethods()
                    .Where(method =>
                        method
                            .GetCustomAttributes(inherit: true)
                            .Any(attribute => attribute is FactAttribute { Skip: null })
                    )
                    .Select(method => $"{type.Name}.{method.Name}")
            );

        Assert.Empty(TestName().Matches(Page).Select(match => match.Groups[1].Value).Except(tests));
    }

    [Fact]
    public void Each_section_that_it_links_to_exists() => Assert.All(SectionLink().Matches(Page), link =>
        {
            var file = link.Groups["file"].Value is { Length: > 0 } other ? other : "asvs.md";
            var headings = File.ReadLines(Repository.PathOf($"docs/{file}")).Where(line => line.StartsWith('#'));
            Assert.Contains(
                link.Groups["anchor"].Value,
                headings.Select(heading =>
                    heading.TrimStart('#', ' ').Replace(",", "").Replace(' ', '-').ToLowerInvariant()
                )
            );
        });

    [GeneratedRegex(
        @"^\| (?<number>\d+\.\d+\.\d+) \| [^|]+ \| (?<status>met|does not apply|not met) \|(?<evidence>[^|]*)\|\r?$",
        RegexOptions.Multiline
    )]
    private static partial Regex RowPattern();

    [GeneratedRegex(@"`([A-Z]\w+\.\w+)`")]
    private static partial Regex TestName();

    [GeneratedRegex(@"\]\((?<file>[\w-]+\.md)?#(?<anchor>[\w-]+)\)")]
    private static partial Regex SectionLink();

    private sealed record Row(string Number, string Status, string Evidence);
}
