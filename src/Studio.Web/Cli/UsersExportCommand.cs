using System.CommandLine;
using Studio.Auth.Collections;
using Studio.Auth.Export;
using Studio.Auth.Installation;

namespace Studio.Web.Cli;

internal sealed class UsersExportCommand : Command
{
    private readonly Argument<FileInfo?> file = new("file")
    {
        Description = "A new file, which only you will be able to read. Default: standard output",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> collection = new("--collection") { Description = "The collection to export", DefaultValueFactory = _ => BuiltInCollections.Users };
    private readonly Option<ExportFormat?> format = new("--format") { Description = "Default: jsonl for a file named .jsonl, .ndjson or .json, and csv otherwise", HelpName = "csv|jsonl" };
    private readonly Option<bool> withHashes = new("--with-hashes") { Description = "Include password hashes and second factors, so that everyone can sign in after an import" };

    public UsersExportCommand()
        : base("export", "Write a collection's users as CSV or JSON Lines.")
    {
        Arguments.Add(file);
        foreach (var option in (Option[])[collection, format, withHashes])
            Options.Add(option);
        SetAction(async (arguments, _) =>
        {
            if (await ExportAsync(arguments) is not { } problem)
                return 0;
            await arguments.InvocationConfiguration.Error.WriteLineAsync(problem);
            return 1;
        });
    }

    /// <returns>What went wrong, if anything.</returns>
    private async Task<string?> ExportAsync(ParseResult arguments)
    {
        var target = arguments.GetValue(file);
        if (target is null && arguments.GetValue(withHashes))
            return "With --with-hashes, name a file. Standard output could end up where others can read it.";
        if (target is { Exists: true })
            return $"{target.FullName} exists already. Remove it, or choose another name.";

        using var core = await OfflineCore.OpenAsync();
        using var progress = new ProgressLine(arguments.InvocationConfiguration.Error);
        var implied = target?.Extension.ToLowerInvariant() is ".jsonl" or ".ndjson" or ".json" ? ExportFormat.Jsonl : ExportFormat.Csv;
        var request = new ExportRequest(arguments.GetRequiredValue(collection), arguments.GetValue(format) ?? implied, arguments.GetValue(withHashes))
        {
            OnProgress = target is null ? null : (written, total) => progress.Show(Math.Min(1, (double)written / total), $"{written:N0} users"),
        };

        FileStream? created = null;
        try
        {
            var written = await core.Get<UserExport>().RunAsOperatorAsync(request,
                () => target is null ? Console.OpenStandardOutput() : created = PrivateFiles.OpenToWrite(target.FullName));
            if (!written.Failed && target is not null)
                progress.WriteAbove($"Wrote {written.Value:N0} {(written.Value == 1 ? "user" : "users")} to {target.FullName}");
            return written.Failure?.Message;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException || Store.IsOutage(exception))
        {
            // Half an export would pass for a whole one.
            if (created is not null)
                File.Delete(created.Name);
            return $"The export failed: {exception.GetBaseException().Message}";
        }
    }
}
