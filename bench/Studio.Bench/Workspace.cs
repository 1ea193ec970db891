namespace Studio.Bench;

/// <summary>A folder for one run's databases and token files.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Password = "Correct-horse-battery-1";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("studio-bench-");

    public static string InRepository(string relative) =>
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../../..", relative));

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Save(IEnumerable<string> lines)
    {
        var path = PathOf($"{Guid.NewGuid():N}.txt");
        File.WriteAllLines(path, lines);
        return path;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
