using System.CommandLine;
using DiffPlex.DiffBuilder;
using DiffPlex.DiffBuilder.Model;
using Studio.Auth;
using Studio.Auth.Administration.ConfigFiles;

namespace Studio.Web.Cli;

internal sealed class ConfigCommands(Terminal terminal)
{
    public void AddTo(Command root)
    {
        var export = new Command(
            "export",
            "Print settings, templates, providers, collections and roles as JSON. Secrets are masked."
        );
        export.SetAction((_, _) => ExportAsync());

        var file = new Argument<FileInfo>("file") { Description = "An export, or any part of one." };
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "Check the file and show the changes, but make none.",
        };
        var apply = new Command(
            "apply",
            "Make all of a file's changes, or none. What it does not name stays, and so do secrets."
        )
        {
            file,
            dryRun,
        };
        apply.SetAction((arguments, _) => ApplyAsync(arguments.GetRequiredValue(file), arguments.GetValue(dryRun)));

        root.Add(new Command("config", "Keep the configuration in a file.") { export, apply });
    }

    private async Task<int> ExportAsync()
    {
        using var core = await CommandHost.OpenAsync(terminal.Variables);
        terminal.Out.Write(await core.Get<ConfigExport>().WriteAsync());
        return ExitCodes.Done;
    }

    private async Task<int> ApplyAsync(FileInfo path, bool dryRun)
    {
        var file = Read(path);
        if (file.Failed)
            return Refuse(file.Failure);

        using var core = await CommandHost.OpenAsync(terminal.Variables);
        var applied = await core.Get<ConfigApply>().ApplyAsync(file.Value, dryRun);
        if (applied.Failed)
            return Refuse(applied.Failure);

        applied.Value.Changes.ForEach(Show);
        applied.Value.Notes.ForEach(terminal.Error.WriteLine);
        var count = applied.Value.Changes.Count == 1 ? "1 change" : $"{applied.Value.Changes.Count} changes";
        if (applied.Value.Changes.Count == 0)
            terminal.Out.WriteLine("Nothing to change.");
        else if (dryRun)
            terminal.Out.WriteLine($"Would apply {count}. This was a dry run.");
        else
            terminal.Out.WriteLine($"Applied {count}.");
        return ExitCodes.Done;
    }

    private static Result<ConfigFile> Read(FileInfo path)
    {
        try
        {
            using var stream = path.OpenRead();
            return ConfigFile.Read(stream, SettingsCatalogue.Index);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"Cannot read {path}: {exception.Message}", exception);
        }
    }

    private int Refuse(Failure failure)
    {
        var exitCode = terminal.Fail(failure);
        terminal.Error.WriteLine("Nothing was changed.");
        return exitCode;
    }

    private void Show(ConfigChange change)
    {
        terminal.Out.WriteLine(change.Before is null ? $"{change.Name} (new)" : change.Name);
        var before = string.Join('\n', change.Before ?? []);
        var after = string.Join('\n', change.After);
        foreach (var line in InlineDiffBuilder.Diff(before, after, ignoreWhiteSpace: false).Lines)
        {
            var mark = line.Type switch
            {
                ChangeType.Inserted => '+',
                ChangeType.Deleted => '-',
                _ => ' ',
            };
            terminal.Out.WriteLine($"{mark} {line.Text}");
        }
        terminal.Out.WriteLine();
    }
}
