using System.CommandLine;
using System.Globalization;
using Studio.Auth.Operations.Backups;
using Studio.Auth.Operations.Installation;
using Studio.Auth.Platform.Audit;
using Studio.Data.Transfer;
using Studio.Web.Admin.Wording;
using Studio.Web.Hosting;

namespace Studio.Web.Cli;

internal sealed class BackupCommands(Terminal terminal)
{
    public void AddTo(Command root)
    {
        var destination = new Argument<FileInfo>("file") { Description = "The zip file to write. It must not exist." };
        var backup = new Command(
            "backup",
            "Write the SQLite database and its keys to one file. The server may be running."
        )
        {
            destination,
        };
        backup.SetAction((arguments, _) => BackUpAsync(arguments.GetRequiredValue(destination).FullName));
        root.Add(backup);

        var source = new Argument<FileInfo>("file")
        {
            Description = "A backup, from the backup command or the Studio.",
        };
        var restore = new Command("restore", "Check a backup and unpack it into an empty data folder.") { source };
        restore.SetAction((arguments, _) => RestoreAsync(arguments.GetRequiredValue(source).FullName));
        root.Add(restore);
    }

    private async Task<int> BackUpAsync(string path)
    {
        if (IsSet("STUDIO_DATABASE_URL"))
            return terminal.Fail(BackupFailures.BackupNeedsSqlite);
        if (!Directory.Exists(Path.GetDirectoryName(path)))
            throw new StartupException($"There is no folder {Path.GetDirectoryName(path)}.");
        ServerOptions.RequireInstallation(terminal.Variables);
        var deployment = ServerOptions.Read(terminal.Variables).Deployment;

        var written = await CommandProgress.RunAsync(terminal, (progress, cancellation) =>
            WriteAsync(deployment, path, progress, cancellation)
        );
        if (written.Failed)
            return terminal.Fail(written.Failure);

        terminal.Out.WriteLine($"Wrote {path} ({written.Value.AsFileSize()}).");
        terminal.Out.WriteLine(
            deployment.KeyFiles.Contains(Deployment.MasterKeyFileName)
                ? "It holds the master key: whoever can read it can read every secret."
                : "The master key comes from STUDIO_MASTER_KEY and is not in the file. "
                    + "Keep it: the backup cannot be restored without it."
        );
        return ExitCodes.Done;
    }

    private async Task<Result<long>> WriteAsync(
        Deployment deployment,
        string path,
        IProgress<WorkDone> progress,
        CancellationToken cancellation
    )
    {
        progress.Report(new("Checking the database"));
        if (await BackupWriter.IsOfEarlierReleaseAsync(deployment))
        {
            return await BackupWriter.WriteFileAsync(
                deployment,
                path,
                TimeProvider.System.Now(),
                progress,
                cancellation
            );
        }

        // Opening it shows that the database is whole and that the key is its own.
        using var core = await CommandHost.OpenAsync(terminal.Variables);
        return await core.Get<BackupWriter>().WriteAsync(Actor.System, path, progress, cancellation);
    }

    private async Task<int> RestoreAsync(string file)
    {
        if (IsSet("STUDIO_DATABASE_URL"))
        {
            throw new StartupException(
                "A backup restores to SQLite. "
                    + "Unset STUDIO_DATABASE_URL, restore, and then run: auth-studio database copy"
            );
        }

        var folder = ServerOptions.DataFolderOf(terminal.Variables);
        var jwtSecretDiffers = false;
        var restored = await CommandProgress.RunAsync(terminal, (progress, cancellation) =>
            BackupRestore.UnpackAsync(file, folder, TryOutAsync, progress, cancellation)
        );

        terminal.Out.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"Restored the backup of {restored.CreatedAt:yyyy-MM-dd HH:mm:ss} UTC into {folder}."
            )
        );
        if (jwtSecretDiffers)
        {
            terminal.Error.WriteLine(
                "Start the server with STUDIO_JWT_SECRET as it was when the backup was made, or everyone is signed out."
            );
        }
        return ExitCodes.Done;

        async Task TryOutAsync(string unpacked, BackupManifest manifest)
        {
            if (!manifest.Files.ContainsKey(Deployment.MasterKeyFileName) && !IsSet("STUDIO_MASTER_KEY"))
            {
                throw new StartupException(
                    "This backup has no master key, because its server took it from STUDIO_MASTER_KEY. "
                        + "Set that variable and try again."
                );
            }

            using var core = await CommandHost.OpenAsync(
                new Dictionary<string, string>(terminal.Variables) { ["STUDIO_DATA_DIR"] = unpacked }
            );
            jwtSecretDiffers = await core.Get<Installer>().JwtSecretDiffersAsync();
            await core.Get<BackupRestore>().RecordAsync(manifest);
        }
    }

    private bool IsSet(string variable) => !string.IsNullOrWhiteSpace(terminal.Variables.GetValueOrDefault(variable));
}
