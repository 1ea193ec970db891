namespace Studio.Tests.Releases;

/// <summary>The folder with what one release made.</summary>
internal sealed record Release(string Folder)
{
    private static readonly string Root = Repository.PathOf("tests/releases");

    public static IEnumerable<string> Versions =>
        new DirectoryInfo(Root).GetDirectories().Select(folder => folder.Name).Order();

    public string SqliteFolder => Path.Combine(Folder, "sqlite");
    public string SqliteNotes => Path.Combine(Folder, "sqlite.json");
    public string PostgresDump => Path.Combine(Folder, "postgres", "dump.sql");
    public string PostgresKey => Path.Combine(Folder, "postgres", "master.key");
    public string PostgresNotes => Path.Combine(Folder, "postgres.json");
    public string Backup => Path.Combine(Folder, "backup.zip");
    public string Config => Path.Combine(Folder, "config.json");
    public string Surface => Path.Combine(Folder, "surface.txt");

    public static Release Of(string version) => new(Path.Combine(Root, version));

    public string Export(string format) => Path.Combine(Folder, $"users.{format}");
}
