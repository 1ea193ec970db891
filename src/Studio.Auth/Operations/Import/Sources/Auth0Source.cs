using Studio.Auth.Operations.Export;
using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>The profiles from an export job, the hashes from Auth0's support, or both.</summary>
internal sealed class Auth0Source() : ImportSource("auth0", "Auth0")
{
    private const string DatabasePrefix = "auth0|";

    private static readonly RelatedTable Hashes = new("password hashes", IsHashRow, DatabaseId)
    {
        StandsForUser = true,
    };

    internal override IReadOnlyList<RelatedTable> RelatedTables => [Hashes];

    internal override bool Recognizes(Row row) =>
        IsHashRow(row)
        || (
            !row.Has("verified")
            && !row.Has("passwordhash")
            && row.Cells.Any(cell => cell.Column.Key is "userid" or "id" && $"{cell.Value}".Contains('|'))
        );

    // Auth0's CSV has an apostrophe before every text, against formulas.
    internal override Row Unwrap(Row row) =>
        row.IsUntyped
            ? new Row(
                row.Line,
                [
                    .. row.Cells.Select(cell =>
                        Row.TextOf(cell.Value) is ['\'', .. var text] ? (cell.Column, text) : cell
                    ),
                ]
            )
            {
                IsUntyped = true,
            }.PartOf(row)
            : row;

    internal override ImportedUser? Read(Row row, SourceContext context)
    {
        if (IsHashRow(row) && context.Related.Has(Hashes))
        {
            // Added from its hash alone, a blocked user would come in unblocked.
            if (DatabaseId(row) is { } key && context.Related.ClaimedOn(DatabasePrefix + key) is null)
                row.Refuse("this hash has no profile; export the profiles again, or import the file of hashes alone");
            return null;
        }
        if (IsHashRow(row))
        {
            return new(DatabaseId(row) is { } own ? DatabasePrefix + own : null, row.Text("email"))
            {
                Verified = row.Flag("emailverified"),
                PasswordHash = row.Text("passwordhash"),
            };
        }

        var id = row.Text("userid", "id");
        var identities = Links(row.Parts("identities"), "provider", "userid");
        if (identities.Count == 0 && id?.Split('|', 2) is [var provider, var subject])
            identities.Add(new PortableLink(provider, subject));

        // A password may belong to an identity that was linked to a social account.
        var subjects = identities
            .Where(identity => identity.Provider == "auth0")
            .Select(identity => identity.Subject)
            .ToList();
        var hashes = subjects.SelectMany(key => context.Related.Find(Hashes, key, row));
        subjects.ForEach(key => context.Related.Claim(DatabasePrefix + key, row.Line));
        var email = row.Text("email");
        var name = row.Text("name");
        return new(id, email)
        {
            Verified = row.Flag("emailverified"),
            Disabled = row.Flag("blocked"),
            Name = name is null || name == email ? FullName(row) : name,
            PasswordHash = hashes.FirstOrDefault()?.Text("passwordhash"),
            HadSecondFactor = row.List("multifactor").Count > 0,
            Links = identities,
            Metadata = row.Object("usermetadata"),
            AppMetadata = row.Object("appmetadata"),
            CreatedAt = row.Time("createdat"),
            LastSignInAt = row.Time("lastlogin"),
        };
    }

    private static bool IsHashRow(Row row) =>
        row.Cells.Any(cell => cell.Column.Name is "_id" or "_ID") && (row.Has("connection") || row.Has("tenant"));

    private static string? DatabaseId(Row row) =>
        row.Text("altid")
        ?? (
            row.Cells.Any(cell => cell is { Column.Key: "id", Value: System.Text.Json.Nodes.JsonObject })
                ? row.Part("id").Text("oid")
                : row.Text("id")
        );
}
