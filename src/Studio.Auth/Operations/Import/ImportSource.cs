using Studio.Auth.Operations.Export;
using Studio.Auth.Operations.Import.Files;
using Studio.Auth.Operations.Import.Sources;

namespace Studio.Auth.Operations.Import;

/// <summary>A table that adds to the users' rows, such as their provider links.</summary>
/// <param name="KeyOf">What a row is looked up by, usually its user's id.</param>
internal sealed record RelatedTable(string Name, Func<Row, bool> Recognizes, Func<Row, string?> KeyOf)
{
    /// <summary>
    /// Each row is a user too, so the table is read again after the users' own, and the source can report who was
    /// missed.
    /// </summary>
    public bool StandsForUser { get; init; }
}

/// <summary>What a source may need beside the row.</summary>
internal sealed record SourceContext(ImportRequest Request, ImportWorkspace Related, DateTime Now);

/// <summary>One product's export: how to recognise it, and what its columns mean.</summary>
public abstract class ImportSource(string id, string title)
{
    /// <summary>In the order in which they are tried.</summary>
    public static readonly IReadOnlyList<ImportSource> All =
    [
        new FirebaseSource(),
        new SupabaseSource(),
        new ClerkSource(),
        new KeycloakSource(),
        new PocketBaseSource(),
        new IdentitySource(),
        new DjangoSource(),
        new Auth0Source(),
        new BetterAuthSource(),
        new OwnSource(),
        new PlainSource(),
    ];

    public static IEnumerable<string> Ids => All.Select(source => source.Id);

    public string Id => id;
    public string Title => title;

    internal virtual IReadOnlyList<RelatedTable> RelatedTables => [];

    /// <summary>
    /// Whether a column that the source does not define becomes a custom field even if the collection does not declare
    /// it.
    /// </summary>
    internal virtual bool KeepsOtherColumns => false;

    /// <summary>Whether the row is of this product's table of users.</summary>
    internal abstract bool Recognizes(Row row);

    /// <returns>Null for a row that is no user.</returns>
    /// <exception cref="InvalidDataException">No further row could be read either.</exception>
    internal abstract ImportedUser? Read(Row row, SourceContext context);

    /// <summary>Where a user's own columns are, for a source that wraps them.</summary>
    internal virtual Row Unwrap(Row row) => row;

    private protected static string? FullName(Row row) =>
        $"{row.Text("firstname", "givenname")} {row.Text("lastname", "familyname", "surname")}".Trim()
            is { Length: > 0 } name
            ? name
            : null;

    private protected static List<PortableLink> Links(
        IEnumerable<Row> rows,
        string providerKey,
        params string[] subjectKeys
    ) =>
        [
            .. rows.Select(row => new PortableLink(row.Text(providerKey) ?? "", row.Text(subjectKeys) ?? "")
            {
                Email = row.Text("email"),
            }),
        ];
}
