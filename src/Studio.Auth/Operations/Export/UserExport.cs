using System.Globalization;
using System.Text;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Administration.Logs;
using Studio.Auth.Administration.Users;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Export;

public enum ExportFormat
{
    Csv,
    Jsonl,
}

/// <param name="Users">Who is in it. An export has every match, oldest first, whatever the page and the order.</param>
/// <param name="WithSecrets">Adds password hashes and second factors.</param>
public sealed record ExportRequest(UserQuery Users, ExportFormat Format, bool WithSecrets)
{
    /// <summary>
    /// Called after each page, with the number of users written and the number there were at the start.
    /// </summary>
    public Action<long, long>? OnProgress { get; init; }
}

/// <summary>Writes a collection's users in the form that the import reads back.</summary>
[Service]
public sealed class UserExport(Store store, CollectionCatalogue collections, ExportReader reader, TimeProvider clock)
{
    /// <summary>Never with secrets: those take access to the server's machine, which a stolen session lacks.</summary>
    public async Task<Result<FileExport>> DownloadAsync(Caller admin, UserQuery users, ExportFormat format)
    {
        var refused = admin.Lacks(Permission.ManageUsers) ?? await collections.RefuseUnlessAuthAsync(users.Collection);
        if (refused is not null)
            return refused;

        var request = new ExportRequest(users, format, WithSecrets: false);
        var total = await CountAsync(request);
        var name = string.Create(
            CultureInfo.InvariantCulture,
            $"{users.Collection}-{clock.Now():yyyy-MM-dd}.{format.Slug()}"
        );
        var file = new FileExport(name, (output, cancellation) => WriteAsync(request, total, output, cancellation))
        {
            MediaType = format is ExportFormat.Csv ? "text/csv" : "application/jsonl",
        };
        return await store.WriteAsync(admin.Actor, transaction =>
        {
            Audit(transaction, request, total);
            return Task.FromResult<Result<FileExport>>(file);
        });
    }

    /// <param name="open">Called once the request is known to be valid, so that a mistake leaves no empty file.</param>
    /// <returns>How many users were written.</returns>
    public async Task<Result<long>> RunAsOperatorAsync(ExportRequest request, Func<Stream> open)
    {
        if (await collections.RefuseUnlessAuthAsync(request.Users.Collection) is { } refused)
            return refused;

        await using var output = open();
        var total = await CountAsync(request);
        await store.WriteAsync(transaction =>
        {
            Audit(transaction, request, total);
            return Task.CompletedTask;
        });
        return await WriteAsync(request, total, output, CancellationToken.None);
    }

    private static void Audit(Transaction transaction, ExportRequest request, long total) =>
        transaction.Audit(
            ExportAuditActions.UsersExported,
            new(request.Users.Collection),
            new
            {
                Users = total,
                request.Format,
                request.WithSecrets,
                Filtered = request.Users.IsFiltered,
            }
        );

    private Task<long> CountAsync(ExportRequest request) =>
        store.ReadAsync(async db =>
        {
            var matches = await request.Users.FilterAsync(db, clock.Now());
            return await matches.LongCountAsync();
        });

    private async Task<long> WriteAsync(
        ExportRequest request,
        long total,
        Stream output,
        CancellationToken cancellation
    )
    {
        var text = new ExportText(request);
        await output.WriteAsync(Encoding.UTF8.GetBytes(text.Header()), cancellation);
        var written = 0L;
        await foreach (var page in reader.PagesAsync(request, clock.Now()))
        {
            await output.WriteAsync(Encoding.UTF8.GetBytes(text.Rows(page)), cancellation);
            written += page.Count;
            request.OnProgress?.Invoke(written, total);
        }
        return written;
    }
}
