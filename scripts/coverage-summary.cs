// Sums a Cobertura report up by source folder. scripts/coverage runs it.
#:property PublishAot=false

using System.Globalization;
using System.Xml.Linq;

var lines = XDocument
    .Load(args[0])
    .Descendants("class")
    .SelectMany(type => type.Elements("lines").Elements("line").Select(line => Line.Read(type, line)))
    .ToList();

Console.WriteLine($"\n{"Folder", -36}{"Lines", 22}{"Branches", 22}");
foreach (var folder in lines.GroupBy(line => line.Folder).OrderBy(folder => folder.Key, StringComparer.Ordinal))
    PrintRow(folder.Key, [.. folder]);
PrintRow("All", lines);

static void PrintRow(string name, List<Line> lines)
{
    var ofLines = Share(lines.Count(line => line.IsReached), lines.Count);
    var ofBranches = Share(lines.Sum(line => line.BranchesTaken), lines.Sum(line => line.Branches));
    Console.WriteLine($"{name, -36}{ofLines, 22}{ofBranches, 22}");
}

static string Share(int reached, int all) => all == 0 ? "-" : $"{reached}/{all} {100.0 * reached / all, 5:F1}%";

internal sealed record Line(string Folder, bool IsReached, int BranchesTaken, int Branches)
{
    public static Line Read(XElement type, XElement line)
    {
        // The project, and the first folder in it.
        var folders = $"{type.Attribute("filename")?.Value}".Split('/', '\\').SkipLast(1);
        var folder = string.Join(
            '/',
            folders.SkipWhile(name => !name.StartsWith("Studio.", StringComparison.Ordinal)).Take(2)
        );

        // As in "50% (1/2)".
        var branches = (line.Attribute("condition-coverage")?.Value ?? "(0/0)").Split('(', '/', ')');
        return new(
            folder,
            IsReached: (long?)line.Attribute("hits") > 0,
            BranchesTaken: int.Parse(branches[1], CultureInfo.InvariantCulture),
            Branches: int.Parse(branches[2], CultureInfo.InvariantCulture)
        );
    }
}
