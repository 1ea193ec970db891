using Studio.Auth.Platform.Runtime;
using Studio.Auth.Platform.Storage;
using Studio.Web.Cli;

namespace Studio.Tests.Operations;

public sealed class CommandHostTests
{
    [Fact]
    public async Task A_command_without_the_servers_JWT_secret_signs_nobody_out()
    {
        await using var server = await TestServer.StartAsync(("STUDIO_JWT_SECRET", new string('s', 32)));
        var user = await server.RegisterAsync();

        using (
            var core = await CommandHost.OpenAsync(
                server.Variables.Where(variable => variable.Key != "STUDIO_JWT_SECRET").ToDictionary()
            )
        )
        {
            Assert.True(await core.Get<Store>().IsReadyAsync());
        }

        await server.RestartAsync();
        await server.RefreshAsync(user.RefreshToken).Expect(200);
    }

    [Fact]
    public async Task A_command_in_the_wrong_place_creates_no_data_folder()
    {
        await using var storage = await TestStorage.CreateAsync();

        var refusal = await Assert.ThrowsAsync<StartupException>(() => CommandHost.OpenAsync(storage.Variables));

        Assert.Contains(storage.DataDirectory, refusal.Message, StringComparison.Ordinal);
        Assert.False(Directory.Exists(storage.DataDirectory));
    }
}
