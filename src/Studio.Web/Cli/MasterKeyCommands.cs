using System.CommandLine;
using System.Globalization;
using Studio.Auth.Operations.MasterKeys;

namespace Studio.Web.Cli;

internal sealed class MasterKeyCommands(Terminal terminal)
{
    public void AddTo(Command root)
    {
        var leaked = new Option<bool>("--leaked")
        {
            Description =
                "Someone else may have the old key. "
                + "Also replaces the signing keys, signs everyone out and ends unused links.",
        };
        const string Description =
            "Encrypt every secret under a new master key. Stop the server first. "
            + "If the key comes from STUDIO_MASTER_KEY, give the new one in STUDIO_NEW_MASTER_KEY.";
        var rotate = new Command("rotate", Description) { leaked };
        rotate.SetAction((arguments, _) => RotateAsync(arguments.GetValue(leaked)));
        root.Add(new Command("master-key", "Replace the key that protects the secrets in the database.") { rotate });
    }

    private async Task<int> RotateAsync(bool leaked)
    {
        using var core = await CommandHost.OpenAsync(terminal.Variables);
        var rotation = core.Get<MasterKeyRotation>();
        var rotated = await CommandProgress.RunAsync(terminal, (progress, cancellation) =>
            rotation.RunAsync(leaked, progress, cancellation)
        );

        if (rotated is null)
            terminal.Out.WriteLine("The database was under the new master key already. That rotation is now finished.");
        else
            Report(rotated);
        SayWhatIsNext(core.Options.Deployment);
        return ExitCodes.Done;
    }

    private void Report(RotatedMasterKey rotated)
    {
        terminal.Out.WriteLine($"Rotated the master key. Secrets encrypted anew: {rotated.Secrets}.");
        terminal.Out.WriteLine(
            rotated.OldKeyKeptUntil is { } until
                ? string.Create(
                    CultureInfo.InvariantCulture,
                    $"Nobody was signed out. Earlier tokens and cookies are accepted "
                        + $"until {until:yyyy-MM-dd} at the latest."
                )
                : $"The signing keys are new too. Sessions ended: {rotated.SessionsEnded}. "
                    + "Now replace the SMTP, SMS, provider and webhook secrets."
        );
        if (rotated.Unreadable > 0)
        {
            terminal.Error.WriteLine(
                $"Secrets that the old key could not open either, and that were left as they are: {rotated.Unreadable}."
            );
        }
    }

    private void SayWhatIsNext(Deployment deployment)
    {
        var file = Path.Combine(deployment.DataDirectory, Deployment.MasterKeyFileName);
        if (deployment.KeyFiles.Contains(Deployment.MasterKeyFileName))
        {
            terminal.Out.WriteLine($"The new key is in {file}. Back it up, and give it to any other node.");
        }
        else
        {
            terminal.Out.WriteLine(
                "Set STUDIO_MASTER_KEY to the new key on every node, and unset STUDIO_NEW_MASTER_KEY."
            );
            if (File.Exists(file))
            {
                terminal.Error.WriteLine(
                    $"{file} was not changed. If the server reads its key from there, put the new one in it."
                );
            }
        }

        terminal.Out.WriteLine("Make a new backup. Earlier ones still need the old key.");
    }
}
