using System.Text.RegularExpressions;
using Studio.Auth.Operations.Export;
using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>What <c>firebase auth:export</c> writes, as JSON or as CSV with no header.</summary>
internal sealed partial class FirebaseSource() : ImportSource("firebase", "Firebase")
{
    private const int MinCsvCells = 25;

    private static readonly string[] CsvProviders = ["google", "facebook", "twitter", "github"];

    private static readonly string[] CsvColumns =
    [
        "localId",
        "email",
        "emailVerified",
        "passwordHash",
        "salt",
        "displayName",
        "photoUrl",
        .. CsvProviders.SelectMany(provider =>
            (string[])[$"{provider}Id", $"{provider}Email", $"{provider}Name", $"{provider}Photo"]
        ),
        "createdAt",
        "lastSignedInAt",
        "phoneNumber",
        "disabled",
        "customAttributes",
    ];

    /// <returns>Null unless the cells are a row of Firebase's CSV.</returns>
    public static string[]? ColumnsOfCsv(string[] cells) =>
        cells.Length >= MinCsvCells && cells[2].ToLowerInvariant() is "true" or "false" ? CsvColumns : null;

    internal override bool Recognizes(Row row) => row.Has("localid");

    internal override ImportedUser Read(Row row, SourceContext context) =>
        new(row.Text("localid"), row.Text("email"))
        {
            Verified = row.Flag("emailverified"),
            Disabled = row.Flag("disabled"),
            Name = row.Text("displayname"),
            PasswordHash = row.Text("passwordhash") is { } hash
                ? $"{HashPrefix(context.Request.FirebaseParameters)}${row.Text("salt")}${hash}"
                : null,
            HadSecondFactor = row.Parts("mfainfo").Count > 0,
            Links =
            [
                .. Links(row.Parts("provideruserinfo"), "providerid", "rawid"),
                .. from provider in CsvProviders
                let subject = row.Text($"{provider}id")
                where subject is not null
                select new PortableLink(provider, subject) { Email = row.Text($"{provider}email") },
            ],
            AppMetadata = row.Object("customattributes"),
            CreatedAt = row.Time("createdat"),
            LastSignInAt = row.Time("lastsignedinat", "lastloginat"),
        };

    private static string HashPrefix(string? parameters)
    {
        var given = Parameter()
            .Matches(parameters ?? "")
            .ToLookup(match => match.Groups["name"].Value, match => match.Groups["value"].Value);
        string Value(string name) =>
            given[name].FirstOrDefault()
            ?? throw new InvalidDataException(
                $"Firebase's password hashes need the project's hash parameters, and {name} is missing. "
                    + "In the Firebase console, copy them from Authentication, Users, Password hash parameters."
            );

        var signerKey = Value("base64_signer_key");
        return $"$fbscrypt$v=1,n={Value("mem_cost")},r={Value("rounds")},p=1,"
            + $"ss={Value("base64_salt_separator")},sk={signerKey}";
    }

    [GeneratedRegex("""(?<name>\w+)"?\s*[:=]\s*"?(?<value>[\w+/=-]+)""")]
    private static partial Regex Parameter();
}
