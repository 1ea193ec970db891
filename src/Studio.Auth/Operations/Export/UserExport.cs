using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using CsvHelper;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Platform.Audit;
using Studio.Data;

namespace Studio.Auth.Operations.Export;

public enum ExportFormat
{
    Csv,
    Jsonl,
}

/// <param name="WithSecrets">Adds password hashes and second factors.</param>
public sealed record ExportRequest(string Collection, ExportFormat Format, bool WithSecrets)
{
    /// <summary>
    /// Called after each page, with the number of users written and the number there were at the start.
    /// </summary>
    public Action<long, long>? OnProgress { get; init; }
}

/// <summary>
/// Writes a collection's users in the form that the import reads back. Only the command line offers it.
/// </summary>
[Service]
public sealed class UserExport(Store store, CollectionCatalogue collections, PortableFactors factors)
{
    private const int PageSize = 1000;

    /// <param name="open">Called once the request is known to be valid, so that a mistake leaves no empty file.</param>
    /// <returns>How many users were written.</returns>
    public async Task<Result<long>> RunAsOperatorAsync(ExportRequest request, Func<Stream> open)
    {
        if (await collections.RefuseUnlessAuthAsync(request.Collection) is { } refused)
            return refused;

        // Excel reads CSV as UTF-8 only if it has a byte-order mark.
        await using var text = new StreamWriter(open(), new UTF8Encoding(request.Format is ExportFormat.Csv));
        var total = await store.ReadAsync(db =>
            db.Accounts.LongCountAsync(account => account.Collection == request.Collection)
        );
        await store.WriteAsync(transaction =>
        {
            transaction.Audit(
                ExportAuditActions.UsersExported,
                new(request.Collection),
                new
                {
                    Users = total,
                    request.Format,
                    request.WithSecrets,
                }
            );
            return Task.CompletedTask;
        });

        await using var csv = new CsvWriter(text, CultureInfo.InvariantCulture, leaveOpen: true);
        string[] columns = [.. ExportedUser.Columns, .. request.WithSecrets ? ExportedUser.SecretColumns : []];
        if (request.Format is ExportFormat.Csv)
            WriteRecord(csv, columns);

        var written = 0L;
        for (
            Account? last = null;
            await store.ReadAsync(db => ReadPageAsync(db, request, last)) is [.., var final] page;
            last = final.Account
        )
        {
            foreach (var json in page.Select(entry => StoredJson.Write(entry.User)))
            {
                if (request.Format is ExportFormat.Csv && StoredJson.ReadObject(json) is var values)
                    WriteRecord(csv, columns.Select(column => Cell(values[column])));
                else
                    text.Write($"{json}\n");
            }
            written += page.Count;
            request.OnProgress?.Invoke(written, total);
        }
        return written;
    }

    private static string Cell(JsonNode? value) =>
        value switch
        {
            null or JsonArray { Count: 0 } or JsonObject { Count: 0 } => "",
            JsonValue => CsvText.Write(value.ToString()),
            _ => StoredJson.Write(value),
        };

    // Where a spreadsheet splits on semicolons, a formula could otherwise start in the middle of a cell.
    private static void WriteRecord(CsvWriter csv, IEnumerable<string> cells)
    {
        foreach (var cell in cells)
            csv.WriteField(cell, shouldQuote: cell.Length > 0);
        csv.NextRecord();
    }

    // By creation time and id, which never change, so that nobody is missed or repeated while the server runs.
    private async Task<List<(Account Account, ExportedUser User)>> ReadPageAsync(
        StudioDb db,
        ExportRequest request,
        Account? last
    )
    {
        var all = db
            .Accounts.Where(account => account.Collection == request.Collection)
            .OrderBy(account => account.CreatedAt)
            .ThenBy(account => account.Id);
        // Two queries, each a range of the index. An import can give a million accounts the same time.
        var accounts = last is null
            ? []
            : await all.Where(account => account.CreatedAt == last.CreatedAt && account.Id.CompareTo(last.Id) > 0)
                .Take(PageSize)
                .ToListAsync();
        if (accounts.Count == 0)
        {
            accounts = await (last is null ? all : all.Where(account => account.CreatedAt > last.CreatedAt))
                .Take(PageSize)
                .ToListAsync();
        }

        var ids = accounts.ConvertAll(account => account.Id);
        var links = (
            await db.ProviderLinks.Where(link => EF.Parameter(ids).Contains(link.AccountId)).ToListAsync()
        ).ToLookup(link => link.AccountId);
        var enrolled = (
            await db.SecondFactors.Where(factor => EF.Parameter(ids).Contains(factor.AccountId)).ToListAsync()
        ).ToLookup(factor => factor.AccountId);
        var codes = (
            await db
                .RecoveryCodes.Where(code => EF.Parameter(ids).Contains(code.AccountId) && code.UsedAt == null)
                .ToListAsync()
        ).ToLookup(code => code.AccountId);

        return accounts.ConvertAll(account =>
        {
            var user = Describe(account, links[account.Id], enrolled.Contains(account.Id));
            return (
                account,
                request.WithSecrets ? WithSecrets(user, account, enrolled[account.Id], codes[account.Id]) : user
            );
        });
    }

    private static ExportedUser Describe(Account account, IEnumerable<ProviderLink> links, bool hasSecondFactor) =>
        new(
            account.Id,
            account.Email,
            account.Verified,
            account.Name,
            account.Roles,
            account.Disabled,
            account.IsGuest,
            hasSecondFactor,
            account.CreatedAt,
            account.LastSignInAt,
            [
                .. links.Select(link => new PortableLink(link.Provider, link.Subject)
                {
                    Realm = link.Realm,
                    Email = link.Email,
                }),
            ],
            StoredJson.ReadObject(account.Fields),
            StoredJson.ReadObject(account.Metadata),
            StoredJson.ReadObject(account.AppMetadata)
        );

    private ExportedUser WithSecrets(
        ExportedUser user,
        Account account,
        IEnumerable<SecondFactor> enrolled,
        IEnumerable<RecoveryCode> codes
    )
    {
        var opened = enrolled.Select(factor => factors.Open(account, factor)).ToList();
        return user with
        {
            PasswordHash = account.PasswordHash,
            TotpSecret = opened.Find(factor => factor.Kind is FactorKind.Totp)?.Secret,
            SecondFactors =
            [
                .. opened
                    .Where(factor => factor.Kind is not FactorKind.Totp)
                    .Concat(codes.Select(code => new PortableFactor(FactorKind.RecoveryCode, code.Hash)))
                    .OrderBy(factor => factor.Kind)
                    .ThenBy(factor => factor.Secret, StringComparer.Ordinal),
            ],
        };
    }
}
