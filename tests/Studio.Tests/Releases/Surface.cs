using System.CommandLine;
using System.CommandLine.Completions;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using Studio.Auth;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Errors;
using Studio.Auth.Platform.Settings;
using Studio.Web.Api.Routing;
using Studio.Web.Cli;

namespace Studio.Tests.Releases;

/// <summary>Everything that an outside program can name. As text, a line is a subject, then a colon and its names if it has any.</summary>
internal sealed partial class Surface
{
    private readonly SortedDictionary<string, SortedSet<string>> subjects = new(StringComparer.Ordinal);

    public IEnumerable<string> Lines => subjects.Select(entry => Line(entry.Key, entry.Value));

    public static Surface Parse(IEnumerable<string> lines)
    {
        var surface = new Surface();
        foreach (var parts in lines.Select(line => line.Split(": ", 2)))
            surface.Add(parts[0], parts.Skip(1).SelectMany(names => names.Split(' ')));
        return surface;
    }

    public static Surface Of(TestServer server)
    {
        var surface = new Surface();
        RouteSurface.AddTo(surface, server.Service<RouteTable>());
        surface.AddPages();
        surface.AddSettings();
        surface.AddVariables();
        surface.AddCommand(
            "command",
            Commands.Describe(new(new Dictionary<string, string>(), null, TextWriter.Null, TextWriter.Null))
        );
        foreach (var failure in FailureCatalogue.All)
            surface.Add($"error {failure.Code}", []);
        foreach (var action in AuditActions.All)
            surface.Add($"audit action {action.Code}", []);
        return surface;
    }

    /// <summary>Leaves out the names of a path's parameters, which no caller sends.</summary>
    public static string Unnamed(string path) => PathParameter().Replace(path, "{}");

    public void Add(string subject, IEnumerable<string> names)
    {
        subjects.TryAdd(subject, new(StringComparer.Ordinal));
        subjects[subject].UnionWith(names);
    }

    public IEnumerable<string> MissingFrom(Surface later)
    {
        foreach (var (subject, names) in subjects)
        {
            if (!later.subjects.TryGetValue(subject, out var kept))
                yield return Line(subject, names);
            else if (!names.IsSubsetOf(kept))
                yield return Line(subject, new(names.Except(kept), StringComparer.Ordinal));
        }
    }

    private static string Line(string subject, SortedSet<string> names) =>
        names.Count == 0 ? subject : $"{subject}: {string.Join(' ', names)}";

    private void AddPages()
    {
        foreach (
            var page in typeof(Commands)
                .Assembly.GetTypes()
                .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
        )
        {
            Add($"page {Unnamed(page.Template)}", []);
        }
    }

    // A key and an alias are listed alike, so a setting may be renamed if it keeps the old name too.
    private void AddSettings()
    {
        var members = SettingsCatalogue.Families.SelectMany(family => family.SettingsOf("example"));
        foreach (var setting in SettingsCatalogue.All.Concat(members))
        {
            string[] choices = setting is ChoiceSetting choice ? [.. choice.Choices, .. choice.Synonyms.Keys] : [];
            foreach (var alias in setting.Names)
                Add($"setting {alias.Name}", choices);
            foreach (var variable in setting.Variables)
                Add($"variable {variable}", []);
        }
    }

    // The other variables have no catalogue. Each is a literal in a file that reads the environment.
    private void AddVariables()
    {
        var readers = Directory
            .EnumerateFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Contains("obj"))
            .Select(File.ReadAllText)
            .Where(source => source.Contains("variables", StringComparison.OrdinalIgnoreCase));
        foreach (var literal in readers.SelectMany(source => VariableLiteral().Matches(source)))
            Add($"variable {literal.Groups[1].Value}", []);
    }

    private void AddCommand(string parent, Command command)
    {
        foreach (var path in command.Aliases.Prepend(command.Name).Select(name => $"{parent} {name}"))
        {
            Add(
                path,
                command
                    .Arguments.Select(argument => $"<{argument.Name}>")
                    .Concat(command.Options.SelectMany(SpellingsOf))
            );
            foreach (var child in command.Subcommands)
                AddCommand(path, child);
        }
    }

    private static IEnumerable<string> SpellingsOf(Option option)
    {
        var choices = option.ValueType == typeof(bool) ? [] : option.GetCompletions(CompletionContext.Empty);
        return [option.Name, .. option.Aliases, .. choices.Select(choice => $"{option.Name}={choice.Label}")];
    }

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex PathParameter();

    [GeneratedRegex("\"([A-Z]+(?:_[A-Z0-9]+)+)\"")]
    private static partial Regex VariableLiteral();
}
