using System.CommandLine;
using Studio.Auth.Operations.Export;
using Studio.Data.Transfer;

namespace Studio.Web.Cli;

internal sealed class UsersExportCommand : Command
{
    private readonly Argument<FileInfo?> file = new("file")
    {
        Description = "A new file, which only you will be able to read. Default: standard output",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> collection = new("--collection")
    {
        Description = "The collection to export",
        DefaultValueFactory = _ => BuiltInCollections.Users,
    };
    private readonly Option<string?> format = new Option<string?>("--format")
    {
        Description = "Default: jsonl for a file named .jsonl, .ndjson or .json, and csv otherwise",
    }.AcceptOnlyFromAmong("csv", "jsonl");

    private readonly Option<bool> withHashes = new("--with-hashes")
    {
        Description = "Include password hashes and second factors, so that everyone can sign in after an import",
    };

    public UsersExportCommand(Terminal terminal)
        : base("export", "Write a collection's users as CSV or JSON Lines.")
    {
        Arguments.Add(file);
        foreach (var option in (Option[])[collection, format, withHashes])
            Options.Add(option);
        Validators.Add(parsed =>
        {
            if (parsed.GetValue(withHashes) && parsed.GetValue(file) is null)
            {
                parsed.AddError(
                    "With --with-hashes, name a file. Standard output could end up where others can read it."
                );
            }
        });
        SetAction((arguments, _) => ExportAsync(arguments, terminal));
    }

    private async Task<int> ExportAsync(ParseResult arguments, Terminal terminal)
    {
        var target = arguments.GetValue(file);
        if (target is { Exists: true })
            throw new StartupException($"{target.FullName} exists already. Remove it, or choose another name.");

        using var core = await CommandHost.OpenAsync(terminal.Variables);
        var isJsonl = arguments.GetValue(format) is { } chosen
            ? chosen == "jsonl"
            : target?.Extension.ToLowerInvariant() is ".jsonl" or ".ndjson" or ".json";
        var request = new ExportRequest(
            new(arguments.GetRequiredValue(collection)),
            isJsonl ? ExportFormat.Jsonl : ExportFormat.Csv,
            arguments.GetValue(withHashes)
        );
        try
        {
            var written = target is null
                ? await core.Get<UserExport>().RunAsOperatorAsync(request, Console.OpenStandardOutput)
                : await CommandProgress.RunAsync(terminal, (progress, cancellation) =>
                    WriteFileAsync(core.Get<UserExport>(), request, target.FullName, progress, cancellation)
                );
            if (written.Failed)
                return terminal.Fail(written.Failure);
            if (target is not null)
            {
                terminal.Error.WriteLine(
                    $"Wrote {written.Value:N0} {(written.Value == 1 ? "user" : "users")} to {target.FullName}"
                );
            }
            return ExitCodes.Done;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"The export failed: {exception.GetBaseException().Message}", exception);
        }
    }

    // Half an export would pass for a whole one, so the file gets its name last.
    private static async Task<Result<long>> WriteFileAsync(
        UserExport export,
        ExportRequest request,
        string path,
        IProgress<WorkDone> progress,
        CancellationToken cancellation
    )
    {
        void Report(long written, long total)
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Report(new($"{written:N0} users", Math.Min(written, total), total));
        }

        var partial = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            var written = await export.RunAsOperatorAsync(request with { OnProgress = Report }, () =>
                PrivateFiles.OpenToWrite(partial)
            );
            if (!written.Failed)
                File.Move(partial, path);
            return written;
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }
}
