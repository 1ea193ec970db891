using System.Net;
using System.Net.Sockets;

namespace Studio.Tests.Operations;

public sealed class CommandLineTests : IAsyncLifetime
{
    private const string AnyPort = "http://127.0.0.1:0";

    private TestStorage storage = null!;

    public async ValueTask InitializeAsync() => storage = await TestStorage.CreateAsync();

    public ValueTask DisposeAsync() => storage.DisposeAsync();

    [Fact]
    public async Task A_first_start_prints_the_data_folder_and_a_set_up_link_that_works()
    {
        await using var server = new ServerProcess(storage.Variables, "--urls", AnyPort);
        var url = await server.WaitUntilServingAsync();

        Assert.Equal(TestStorage.UsesPostgres ? 4 : 3, server.Output.Count);
        Assert.EndsWith(storage.DataDirectory, server.Output[1], StringComparison.Ordinal);
        var key = server.Output[^1].Split($"{url}/studio/setup?key=")[1];
        var remote = new ApiClient(url).With("X-Forwarded-For", "203.0.113.1").With("X-Setup-Key", key);
        await remote.PostAsync("/api/admin/setup", new { email = AdminEmail, password = Password }).Expect(200);
    }

    [Fact]
    public async Task A_taken_port_gets_one_line()
    {
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();

        Assert.Contains(
            "already in use",
            await FailureAsync($"http://{squatter.LocalEndpoint}"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_folder_that_cannot_be_written_gets_one_line()
    {
        // Permissions would not stop root, but nobody can make a folder inside a file.
        var file = Path.Combine(Directory.CreateDirectory(storage.DataDirectory).FullName, "file");
        await File.WriteAllTextAsync(file, "");
        storage.Variables["STUDIO_DATA_DIR"] = Path.Combine(file, "data");

        Assert.StartsWith("Cannot write to the data folder", await FailureAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public async Task A_damaged_database_gets_one_line_and_is_left_as_it_is(int offset)
    {
        await using var earlier = await TestServer.StartAsync(("STUDIO_DATABASE_URL", ""));
        await earlier.StopAsync();
        var path = Path.Combine(earlier.DataDirectory, "studio.db");
        var damaged = await File.ReadAllBytesAsync(path);
        damaged.AsSpan(offset, 20_000).Fill(0xA5);
        await File.WriteAllBytesAsync(path, damaged);
        storage.Variables["STUDIO_DATA_DIR"] = earlier.DataDirectory;
        storage.Variables.Remove("STUDIO_DATABASE_URL");

        Assert.Contains("is damaged", await FailureAsync(), StringComparison.Ordinal);
        Assert.Equal(damaged, await File.ReadAllBytesAsync(path));
    }

    [Fact]
    public async Task A_database_server_that_is_down_gets_one_line_without_the_password()
    {
        using var reserved = new Socket(SocketType.Stream, ProtocolType.Tcp);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var port = Assert.IsType<IPEndPoint>(reserved.LocalEndPoint).Port;
        storage.Variables["STUDIO_DATABASE_URL"] = $"postgres://studio:hunter2@127.0.0.1:{port}/studio?sslmode=disable";

        var line = await FailureAsync();

        Assert.StartsWith(
            $"Cannot use the database PostgreSQL 127.0.0.1:{port}/studio",
            line,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("hunter2", line, StringComparison.Ordinal);
    }

    private async Task<string> FailureAsync(string urls = AnyPort)
    {
        await using var server = new ServerProcess(storage.Variables, "--urls", urls);
        Assert.Equal(1, await server.WaitForExitAsync());
        return Assert.Single(server.Output);
    }
}
