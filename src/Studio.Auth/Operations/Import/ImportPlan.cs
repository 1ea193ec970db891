using Studio.Auth.Operations.Import.Files;
using Studio.Auth.Operations.Import.Sources;

namespace Studio.Auth.Operations.Import;

/// <summary>Which product the files are from, and which of their tables is what.</summary>
internal sealed record ImportPlan(
    ImportSource Source,
    List<Table> Users,
    List<(RelatedTable Kind, Table Table)> Related
)
{
    /// <exception cref="InvalidDataException">The files hold no users, or do not belong together.</exception>
    public static ImportPlan For(ImportRequest request, Action<string> note)
    {
        var tables = request.Files.SelectMany(file => Table.AllIn(file, request.Encoding, note)).ToList();
        var source = request.Source is null
            ? ImportSource.All.FirstOrDefault(candidate => tables.Any(table => HoldsUsers(table, candidate)))
                ?? throw NoUsers(tables)
            : ImportSource.All.FirstOrDefault(candidate => candidate.Id == request.Source)
                ?? throw new InvalidDataException($"The source must be one of: {string.Join(", ", ImportSource.Ids)}.");

        var related = (
            from table in tables
            from kind in source.RelatedTables
            where table.Sample.Exists(kind.Recognizes.Invoke)
            select (Kind: kind, Table: table)
        ).ToList();
        var others = tables.Except(related.Select(pair => pair.Table)).ToList();
        var users = others.FindAll(table =>
            HoldsUsers(table, source)
            || (request.Source is not null && table.Name is null && HoldsUsers(table, new PlainSource()))
        );
        if (others.Except(users).FirstOrDefault(table => table.Name is null && table.Sample.Count > 0) is { } stranger)
        {
            throw new InvalidDataException(
                $"{stranger.Label} has none of the tables that an import from {source.Title} reads."
            );
        }

        // Auth0's file of hashes is enough by itself.
        if (users.Count == 0)
        {
            users = tables.FindAll(table => HoldsUsers(table, source));
            related = [];
        }
        else if (
            source.RelatedTables.Except(related.Select(pair => pair.Kind)).Select(kind => kind.Name).ToList()
                is [_, ..] absent
            && tables.TrueForAll(table => table.Name is null)
        )
        {
            note($"These tables from {source.Title} were not among the files: {string.Join(", ", absent)}.");
        }

        var chosen = users.GroupBy(table => table.File).Select(inFile => Choose([.. inFile], request));
        return users.Count > 0
            ? new(
                source,
                [.. chosen, .. related.Where(pair => pair.Kind.StandsForUser).Select(pair => pair.Table)],
                related
            )
            : throw NoUsers(tables);
    }

    private static bool HoldsUsers(Table table, ImportSource source) => table.Sample.Exists(source.Recognizes);

    // PocketBase keeps its own admins in a table like any other, whose name starts with an underscore.
    private static Table Choose(List<Table> candidates, ImportRequest request)
    {
        var named = candidates.Find(table => table.Name is null || table.Name == (request.Table ?? request.Collection));
        return named
            ?? (
                request.Table is null && candidates.FindAll(table => table.Name is not ['_', ..]) is [var only]
                    ? only
                    : throw new InvalidDataException(
                        $"Choose the table to import from {candidates[0].File.Name}: "
                            + $"{string.Join(", ", candidates.Select(table => table.Name))}."
                    )
            );
    }

    private static InvalidDataException NoUsers(List<Table> tables) =>
        new(
            tables switch
            {
                [{ Sample: [] } table] => $"{table.Label} has no rows.",
                [{ Sample: [{ Problem: { } problem } first, ..] } table] =>
                    $"No users were found in {table.Label}. On line {first.Line}, {problem}.",
                _ => "No users were found. Each needs an email column, "
                    + "or the layout of a product that can be imported from.",
            }
        );
}
