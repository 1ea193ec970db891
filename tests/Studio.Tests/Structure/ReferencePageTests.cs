using System.Globalization;
using System.Text;
using Studio.Auth;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Errors;
using Studio.Web.Api.Routing;
using Studio.Web.Api.ZeroKnowledge;

namespace Studio.Tests.Structure;

/// <summary>The reference tables in docs/ are made from the catalogues. STUDIO_UPDATE_DOCS=1 rewrites them.</summary>
[Trait("Suite", "Quick")]
public sealed class ReferencePageTests
{
    private const string Marker =
        "<!-- The rest of this page is generated: STUDIO_UPDATE_DOCS=1 dotnet test --filter ReferencePageTests -->\n";

    [Fact]
    public void The_settings_page_lists_every_setting()
    {
        var page = new StringBuilder();
        foreach (var group in SettingsCatalogue.Groups.Concat(SettingsCatalogue.Patterns))
        {
            page.Append(
                CultureInfo.InvariantCulture,
                $"\n## {group.Title}\n\n| Key and other names | Default | Accepts | Meaning |\n|---|---|---|---|\n"
            );
            foreach (var setting in group.Settings)
            {
                var names = setting
                    .Aliases.Select(alias => alias.Name)
                    .Prepend(setting.Key)
                    .Concat(setting.Variables)
                    .Select(name => $"`{name}`");
                var byDefault =
                    setting.DefaultText is "" ? ""
                    : setting.DefaultText.Contains('\n') ? "built in"
                    : $"`{setting.DefaultText}`";
                page.Append(
                    Row(
                        string.Join(", ", names),
                        byDefault,
                        setting.Accepts,
                        $"{setting.Label}. {setting.Help}".Replace("*", @"\*", StringComparison.Ordinal)
                    )
                );
            }
        }
        AssertGenerated("docs/settings.md", page.ToString());
    }

    [Fact]
    public void The_errors_page_lists_every_code_once()
    {
        var failures = FailureCatalogue.All.OrderBy(failure => failure.Code, StringComparer.Ordinal).ToList();

        Assert.Equal(failures.Count, failures.DistinctBy(failure => failure.Code).Count());
        AssertGenerated(
            "docs/errors.md",
            "\n| Code | Sessions | Collections, admin | Zero-knowledge | Message |\n|---|---|---|---|---|\n"
                + string.Concat(
                    failures.Select(failure =>
                        Row(
                            $"`{failure.Code}`",
                            $"{ApiFamily.Sessions.StatusOf(failure)}",
                            $"{ApiFamily.Collections.StatusOf(failure)}",
                            $"{ApiFamily.ZeroKnowledge.StatusOf(failure)} `{NestedError.CodeOf(failure)}`",
                            failure.Message
                        )
                    )
                )
        );
    }

    [Fact]
    public void The_logs_page_lists_every_audit_action() =>
        AssertGenerated(
            "docs/logs.md",
            "\n| Action | Meaning |\n|---|---|\n"
                + string.Concat(
                    AuditActions
                        .All.OrderBy(action => action.Code, StringComparer.Ordinal)
                        .Select(action => Row($"`{action.Code}`", action.Label))
                )
        );

    private static string Row(params string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", @"\|", StringComparison.Ordinal)))} |\n";

    private static void AssertGenerated(string file, string generated)
    {
        var path = Repository.PathOf(file);
        var expected = File.ReadAllText(path).Split(Marker)[0] + Marker + generated;
        if (Environment.GetEnvironmentVariable("STUDIO_UPDATE_DOCS") == "1")
            File.WriteAllText(path, expected);
        Assert.Equal(expected, File.ReadAllText(path));
    }
}
