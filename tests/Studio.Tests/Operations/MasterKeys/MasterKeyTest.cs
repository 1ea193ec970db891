using Studio.Auth.Platform.Runtime;
using Studio.Auth.Platform.Secrets;

namespace Studio.Tests.Operations.MasterKeys;

/// <summary>Gives each test a server whose master key is in its data folder.</summary>
public abstract class MasterKeyTest : ServerTest
{
    protected const string KeyVariable = "STUDIO_MASTER_KEY";
    protected const string NewKeyVariable = "STUDIO_NEW_MASTER_KEY";

    protected string KeyPath => Path.Combine(Server.DataDirectory, Deployment.MasterKeyFileName);

    protected string[] KeysInFile => File.ReadAllText(KeyPath).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    protected string KeyInForce =>
        Server.Variables.GetValueOrDefault(KeyVariable) is { Length: > 0 } key ? key : Assert.Single(KeysInFile);

    protected Task<CommandRun> RunRotateAsync(params string[] options) =>
        Server.RunAsync(["master-key", "rotate", .. options]);

    protected async Task RotateAndRestartAsync(params string[] options)
    {
        await Server.StopAsync();
        var run = await RunRotateAsync(options).Succeeds("Rotated the master key");
        Assert.DoesNotContain("could not open", run.Errors, StringComparison.Ordinal);
        await Server.RestartAsync();
    }

    protected async Task MoveKeyToVariableAsync()
    {
        await Server.RestartAsync((KeyVariable, KeyInForce));
        File.Delete(KeyPath);
    }

    protected string OfferNewKey() => Server.Variables[NewKeyVariable] = MasterKey.GenerateText();

    protected async Task AssertRefusedAtStartAsync(string key)
    {
        var before = Server.Variables.GetValueOrDefault(KeyVariable, "");
        var refused = await Assert.ThrowsAsync<StartupException>(() => Server.RestartAsync((KeyVariable, key)));
        Assert.StartsWith("The master key is not the one", refused.Message, StringComparison.Ordinal);
        await Server.RestartAsync((KeyVariable, before));
    }
}
