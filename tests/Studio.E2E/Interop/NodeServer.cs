namespace Studio.E2E.Interop;

/// <summary>A script in tests/interop that prints "ready" and its address once it listens.</summary>
internal static class NodeServer
{
    public static Task<ChildServer> StartAsync(string script, params string[] arguments)
    {
        var folder = Repository.PathOf("tests/interop");
        Assert.True(
            Directory.Exists(Path.Combine(folder, "node_modules")),
            "Run scripts/test-interop, which installs what this test needs."
        );
        return ChildServer.StartAsync(new("node", [script, .. arguments]) { WorkingDirectory = folder }, "ready ");
    }
}
