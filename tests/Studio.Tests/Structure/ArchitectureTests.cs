using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Microsoft.EntityFrameworkCore;
using Studio.Auth;
using Studio.Data;
using Studio.Web.Hosting;

namespace Studio.Tests.Structure;

public sealed class ArchitectureTests
{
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
    public void Only_the_gate_opens_a_session() => Assert.Equal(["SignInGate.cs"], SourcesMatching(@"new Session\b"));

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
            .. Directory
                .EnumerateFiles(Repository.PathOf("src"), "*.*", SearchOption.AllDirectories)
                .Where(path =>
                    Path.GetExtension(path) is ".cs" or ".razor"
                    && !path.Split(Path.DirectorySeparatorChar).Contains("obj")
                )
                .Where(path => System.Text.RegularExpressions.Regex.IsMatch(File.ReadAllText(path), pattern))
                .Select(path => new FileInfo(path).Name),
        ];
}
