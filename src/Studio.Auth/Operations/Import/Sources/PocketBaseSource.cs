using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import.Sources;

/// <summary>An auth collection in <c>data.db</c>. Its custom columns become custom fields.</summary>
internal sealed class PocketBaseSource() : ImportSource("pocketbase", "PocketBase")
{
    private static readonly string[] InternalColumns =
    [
        "tokenkey",
        "emailvisibility",
        "updated",
        "lastresetsentat",
        "lastverificationsentat",
        "lastloginalertsentat",
    ];

    // Releases before 0.23 call it recordId.
    private static readonly RelatedTable ExternalAuths = new(
        "_externalAuths",
        row => row.HasAll("provider", "providerid") && (row.Has("recordref") || row.Has("recordid")),
        row => row.Text("recordref", "recordid")
    );

    internal override IReadOnlyList<RelatedTable> RelatedTables => [ExternalAuths];

    internal override bool KeepsOtherColumns => true;

    internal override bool Recognizes(Row row) => row.HasAll("tokenkey", "email", "verified");

    internal override ImportedUser Read(Row row, SourceContext context)
    {
        // What has been read is no custom field.
        foreach (var key in InternalColumns)
            row.Text(key);

        var id = row.Text("id");
        return new(id, row.Text("email"))
        {
            Verified = row.Flag("verified"),
            Name = row.Text("name"),
            PasswordHash = row.Text("password", "passwordhash"),
            Links = Links(context.Related.Find(ExternalAuths, id, row), "provider", "providerid"),
            CreatedAt = row.Time("created"),
        };
    }
}
