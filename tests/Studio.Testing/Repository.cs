namespace Studio.Testing;

public static class Repository
{
    public static readonly string Root = FindRoot(new(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot(DirectoryInfo? directory) =>
        directory is null ? throw new DirectoryNotFoundException("The tests run from inside the repository.")
        : File.Exists(Path.Combine(directory.FullName, "Studio.sln")) ? directory.FullName
        : FindRoot(directory.Parent);
}
