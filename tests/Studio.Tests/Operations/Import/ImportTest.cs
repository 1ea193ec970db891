using System.Text;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Studio.Auth.Operations.Import;
using Studio.Data.Entities;

namespace Studio.Tests.Operations.Import;

public abstract class ImportTest : ServerTest
{
    /// <summary>Django 3.2.25 made it from <see cref="OldPassword"/>.</summary>
    protected const string Bcrypt = "$2b$04$PVkZE8rFnYAoMrv3V/9XqOsiSBUeU6GCjaaPmgYe6znlR0fXBFSu.";
    protected const string OldPassword = "lètmein";

    protected ImportFile Save(string content, Encoding? encoding = null)
    {
        var file = NewFile();
        File.WriteAllText(file.Path, content, encoding ?? new UTF8Encoding(false));
        return file;
    }

    protected ImportFile NewFile() => new("users", Path.Combine(Server.DataDirectory, Guid.NewGuid().ToString()));

    protected static string Json(object value) => JsonSerializer.Serialize(value);

    protected async Task<ImportReport> ImportAsync(ImportRequest request)
    {
        var result = await Server.Service<UserImport>().RunAsOperatorAsync(request);
        Assert.False(result.Failed, result.Failure?.Message);
        Assert.Null(result.Value.StoppedBecause);
        return result.Value;
    }

    protected Task<ImportReport> ImportAsync(params string[] contents) =>
        ImportAsync(new ImportRequest([.. contents.Select(content => Save(content))]));

    protected async Task<string> FailureAsync(ImportRequest request) =>
        (await Server.Service<UserImport>().RunAsOperatorAsync(request)).Failure?.Message ?? "No failure";

    protected Task<List<Account>> AccountsAsync(string collection = "users") =>
        Server.InDatabaseAsync(db =>
            db.Accounts.Where(account => account.Collection == collection)
                .OrderBy(account => account.Email)
                .ToListAsync()
        );

    protected static void AssertAdded(ImportReport report, string source, int users)
    {
        Assert.Empty(report.FirstRefused);
        Assert.Equal((source, users), (report.Source, report.Added));
    }
}
