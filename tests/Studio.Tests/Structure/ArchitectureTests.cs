using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using Studio.Auth;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Errors;
using Studio.Auth.Platform.Settings;
using Studio.Data;
using Studio.Web.Hosting;

namespace Studio.Tests.Structure;

[Trait("Suite", "Quick")]
public sealed partial class ArchitectureTests
{
    // Lowest first. Each may use only those before it.
    private static readonly string[] Areas =
    [
        "Platform",
        "Accounts",
        "Messaging",
        "Credentials",
        "Organizations",
        "SignIn",
        "Applications",
        "Administration",
        "Operations",
    ];

    private static readonly Assembly Data = typeof(StudioDb).Assembly;
    private static readonly Assembly Auth = typeof(AuthServices).Assembly;
    private static readonly Assembly Web = typeof(StudioServer).Assembly;

    [Fact]
    public void Dependencies_point_from_Web_to_Auth_to_Data()
    {
        Assert.Empty(TypesUsedBy(Data, "Studio."));
        Assert.Empty(
            TypesUsedBy(
                Auth,
                "Studio.Web",
                "Microsoft.AspNetCore.Components",
                "Microsoft.AspNetCore.Routing",
                "Microsoft.AspNetCore.Http.HttpContext"
            )
        );
        Assert.Empty(
            TypesUsedBy(
                Web,
                "Microsoft.EntityFrameworkCore",
                typeof(StudioDb).FullName!,
                "Microsoft.Data.Sqlite",
                "Npgsql"
            )
        );
        Assert.NotEmpty(TypesUsedBy(Auth, typeof(StudioDb).FullName!));
    }

    [Fact]
    public void The_core_is_nine_areas_of_feature_folders_whose_namespaces_follow_them()
    {
        var inAreas = CoreFiles().Where(file => !file.IsAtRoot).ToList();

        Assert.Equal(Areas.Order(), inAreas.Select(file => file.Folders[0]).Distinct().Order());
        Assert.Empty(inAreas.Where(file => file.Folders.Length < 2).Select(file => file.Path));
        Assert.All(CoreFiles(), file =>
            Assert.Contains($"namespace {file.Namespace};", file.Code, StringComparison.Ordinal)
        );
    }

    // Every type is in a feature's namespace, so a file can reach it only by spelling "Area.Feature" somewhere, or
    // by an alias of the area. Reading the source also sees constants, which the compiler would copy in without a
    // trace.
    [Fact]
    public void Each_area_uses_only_those_below_it()
    {
        var inAreas = CoreFiles().Where(file => !file.IsAtRoot).ToList();
        var features = inAreas.Select(file => (Area: file.Folders[0], Feature: file.Folders[1])).Distinct().ToList();

        var upward =
            from file in inAreas
            from used in features
            where Array.IndexOf(Areas, used.Area) > Array.IndexOf(Areas, file.Folders[0])
            where Regex.IsMatch(file.Code, $@"\b{used.Area}\s*\.\s*{used.Feature}\b|\bAuth\.{used.Area};")
            select $"{file.Path} uses {used.Area}.{used.Feature}";
        Assert.Empty(upward);
    }

    // Either would let a file use a higher area without naming it.
    [Fact]
    public void No_area_uses_the_lists_at_the_root_and_no_global_using_reaches_above_Platform()
    {
        var atRoot = Auth.GetTypes()
            .Where(type => type is { Namespace: "Studio.Auth", IsNested: false })
            .Select(type => type.Name)
            .ToList();
        var users =
            from file in CoreFiles()
            from name in atRoot
            where !file.IsAtRoot && Regex.IsMatch(file.Code, $@"\b{name}\b")
            select $"{file.Path} uses {name}";
        var project = File.ReadAllText(Repository.PathOf("src/Studio.Auth/Studio.Auth.csproj"));

        Assert.Contains(nameof(SettingsCatalogue), atRoot);
        Assert.Empty(users);
        Assert.DoesNotMatch(@"""Studio\.Auth\.(?!Platform\.)", project);
        Assert.Empty(SourcesMatching(@"\bglobal using\b"));
    }

    // A setting that is left out could be read, but never saved, pinned or seen. Failures and audit actions are found
    // by themselves, but only in public classes.
    [Fact]
    public void Whatever_a_feature_declares_is_in_its_catalogue()
    {
        const string MailServerProbe = "test";

        Assert.Empty(StaticValues<Setting>().Except(SettingsCatalogue.All).Select(setting => setting.Key));
        Assert.Empty(StaticValues<AuditAction>().Except(AuditActions.All));
        Assert.Empty(
            StaticValues<Failure>()
                .Select(failure => failure.Code)
                .Except(FailureCatalogue.All.Select(failure => failure.Code))
        );
        Assert.Equal(
            [MailServerProbe],
            StaticValues<MailTemplate>().Except(MailTemplates.All).Select(template => template.Id)
        );
    }

    [Fact]
    public void The_test_folders_mirror_the_areas()
    {
        string[] acrossAreas =
        [
            "Compatibility",
            "Components",
            "EveryRoute",
            "HostedPages",
            "Properties",
            "Releases",
            "Structure",
        ];
        var folders = SourcesIn("tests/Studio.Tests").Where(file => !file.IsAtRoot).Select(file => file.Folders[0]);

        Assert.Equal(Areas.Concat(acrossAreas).Order(), folders.Distinct().Order());
    }

    // CSharpier holds code to 120 columns, but breaks no string or comment, and reads no Razor. In a mail, a line is a
    // paragraph, so a break would show.
    [Fact]
    public void No_source_line_is_longer_than_140_columns()
    {
        var tooLong =
            from file in SourcesIn("src")
            from line in file.Text.Split('\n').Index()
            where !file.Folders.Contains("Migrations") && !file.Path.EndsWith("Mails.cs", StringComparison.Ordinal)
            where line.Item.Length > 140
            select $"{file.Path}:{line.Index + 1}";
        Assert.Empty(tooLong);
    }

    [Fact]
    public void The_architecture_page_shows_the_areas_in_order_and_names_files_that_exist()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/architecture.md"));
        var sources = SourcesIn("src").Select(file => $"/{file.Path}").ToList();
        var named = FileOnPage().Matches(page).Select(match => match.Groups[1].Value).ToList();

        Assert.Equal(Areas.Reverse(), AreaInDiagram().Matches(page).Select(match => match.Groups[1].Value));
        Assert.NotEmpty(named);
        Assert.DoesNotContain(named, name =>
            !sources.Exists(path => path.EndsWith($"/{name}", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Only_the_gate_opens_a_session() =>
        Assert.Equal(["SignInGate.cs"], SourcesMatching(@"new Session\b|\bSession\?? \w+ = new\b"));

    [Fact]
    public void All_time_comes_from_the_injected_clock() =>
        Assert.Empty(SourcesMatching(@"DateTime(Offset)?\.(Utc)?Now\b"));

    [Fact]
    public void Both_databases_have_a_migration_for_the_whole_model()
    {
        using var sqlite = new SqliteDb(SqliteDb.OptionsFor(":memory:"));
        using var postgres = new PostgresDb(PostgresDb.OptionsFor("Host=localhost"));

        Assert.False(sqlite.Database.HasPendingModelChanges(), "Run scripts/add-migration");
        Assert.False(postgres.Database.HasPendingModelChanges(), "Run scripts/add-migration");
    }

    private static IEnumerable<T> StaticValues<T>() =>
        from type in Auth.GetTypes()
        from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where field.FieldType.IsAssignableTo(typeof(T)) && !type.ContainsGenericParameters
        select (T)field.GetValue(null)!;

    private static List<string> TypesUsedBy(Assembly assembly, params string[] prefixes)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata
                .TypeReferences.Select(metadata.GetTypeReference)
                .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")
                .Where(name => prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))),
        ];
    }

    private static List<string> SourcesMatching(string pattern) =>
        [
            .. SourcesIn("src")
                .Where(file => Regex.IsMatch(file.Text, pattern))
                .Select(file => Path.GetFileName(file.Path)),
        ];

    private static List<SourceFile> CoreFiles() => SourcesIn("src/Studio.Auth");

    private static List<SourceFile> SourcesIn(string folder)
    {
        var root = Repository.PathOf(folder);
        return
        [
            .. from path in Directory.EnumerateFiles(root, "*.*", SearchOption.AllDirectories)
            let relative = Path.GetRelativePath(root, path).Replace('\\', '/')
            where Path.GetExtension(path) is ".cs" or ".razor"
            where !relative.Split('/').Any(part => part is "obj" or "bin")
            select new SourceFile(relative, File.ReadAllText(path)),
        ];
    }

    [GeneratedRegex(@"`([\w./]+\.(?:cs|razor))`")]
    private static partial Regex FileOnPage();

    [GeneratedRegex(@"^│ ([A-Z]\w+) ", RegexOptions.Multiline)]
    private static partial Regex AreaInDiagram();

    private sealed record SourceFile(string Path, string Text)
    {
        public string[] Folders { get; } = Path.Split('/')[..^1];

        /// <summary>Without the lines that are only a comment.</summary>
        public string Code { get; } =
            string.Join(
                '\n',
                Text.Split('\n').Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            );

        public bool IsAtRoot => Folders.Length == 0;

        public string Namespace => string.Join('.', ["Studio.Auth", .. Folders]);
    }
}
