using System.CommandLine;
using Studio.Auth.Operations.Import;

namespace Studio.Web.Cli;

internal sealed class UsersImportCommand : Command
{
    private const int SomeRowsRefused = 2;

    private readonly Argument<FileInfo[]> files = new Argument<FileInfo[]>("file")
    {
        Description = "The users, and any tables that go with them, in any order",
        Arity = ArgumentArity.OneOrMore,
    }.AcceptExistingOnly();

    private readonly Option<string?> source = new Option<string?>("--from")
    {
        Description = "The product that wrote the files. Default: told from the files",
    }.AcceptOnlyFromAmong([.. ImportSource.Ids]);

    private readonly Option<string> collection = new("--collection")
    {
        Description = "The collection to add to",
        DefaultValueFactory = _ => BuiltInCollections.Users,
    };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Check every row and add nobody" };
    private readonly Option<bool> verified = new("--verified")
    {
        Description = "Count an email address as verified unless the file says otherwise",
    };
    private readonly Option<bool> newIds = new("--new-ids") { Description = "Give the users new ids" };
    private readonly Option<string?> encoding = new("--encoding")
    {
        Description = "The encoding of files that do not show theirs, such as windows-1251",
    };
    private readonly Option<string?> table = new("--table")
    {
        Description = "The table of users, in a database that has several",
    };

    private readonly Option<FileInfo> firebase = new Option<FileInfo>("--firebase-parameters")
    {
        Description = "A file with the password hash parameters from the Firebase console",
    }.AcceptExistingOnly();

    public UsersImportCommand()
        : base(
            "import",
            "Add users from another product's export, or from CSV or JSON. "
                + "Exits with 2 if some rows were refused, and with 1 if it could not finish."
        )
    {
        Arguments.Add(files);
        foreach (var option in (Option[])[source, collection, dryRun, verified, newIds, encoding, table, firebase])
            Options.Add(option);
        SetAction((arguments, _) => RunAsync(arguments));
    }

    private async Task<int> RunAsync(ParseResult arguments)
    {
        var output = arguments.InvocationConfiguration.Output;
        var error = arguments.InvocationConfiguration.Error;
        var request = new ImportRequest([
            .. arguments.GetRequiredValue(files).Select(file => new ImportFile(file.Name, file.FullName)),
        ])
        {
            Collection = arguments.GetRequiredValue(collection),
            Source = arguments.GetValue(source),
            DryRun = arguments.GetValue(dryRun),
            AssumeVerified = arguments.GetValue(verified),
            NewIds = arguments.GetValue(newIds),
            Encoding = arguments.GetValue(encoding),
            Table = arguments.GetValue(table),
            FirebaseParameters = arguments.GetValue(firebase) is { } parameters
                ? await File.ReadAllTextAsync(parameters.FullName)
                : null,
        };

        using var core = await CommandHost.OpenAsync();
        Result<ImportReport> result;
        using (var progress = new ProgressLine(error))
        {
            result = await core.Get<UserImport>()
                .RunAsOperatorAsync(
                    request with
                    {
                        OnRefused = row => progress.WriteAbove($"{row.File}:{row.Line}: {row.Reason}"),
                        OnProgress = report => progress.Show(report.Progress, $"{report.Rows:N0} rows"),
                    }
                );
        }

        if (result.Value is { } done)
            Summarize(output, done, request);
        if ((result.Failure?.Message ?? result.Value?.StoppedBecause) is not { } reason)
            return result.Value?.Refused > 0 ? SomeRowsRefused : 0;

        await error.WriteLineAsync(reason);
        return 1;
    }

    private static void Summarize(TextWriter output, ImportReport report, ImportRequest request)
    {
        output.WriteLine(
            $"From {report.Source} into {request.Collection}{(request.DryRun ? " (dry run: nothing was written)" : "")}"
        );
        output.WriteLine($"  {(request.DryRun ? "To add" : "Added"), -14} {report.Added:N0}");
        output.WriteLine($"  Already there  {report.Existing:N0}");
        output.WriteLine($"  Refused        {report.Refused:N0}");
        foreach (var note in report.NoteLines)
            output.WriteLine(note);
    }
}
