using System.Collections.Immutable;

namespace Studio.Auth.Operations.Import;

/// <param name="Line">In a SQLite table, the row's number.</param>
public sealed record RefusedRow(string File, long Line, string Reason);

/// <param name="PasswordScheme">Null when the user has no password.</param>
public sealed record UserPreview(
    string Email,
    string? Name,
    bool Verified,
    string? PasswordScheme,
    IReadOnlyList<string> Providers,
    bool HasSecondFactor
);

/// <summary>What an import has done so far. In a dry run, what it would have done.</summary>
public sealed record ImportReport(string Source)
{
    public const int MaxListed = 100;
    private const int MaxPreviewed = 10;

    /// <summary>From 0 to 1.</summary>
    public double Progress { get; init; }

    public long Added { get; init; }

    /// <summary>Rows whose account exists already. Nothing about it was changed.</summary>
    public long Existing { get; init; }

    public long Refused { get; init; }

    public long Rows => Added + Existing + Refused;

    public ImmutableList<RefusedRow> FirstRefused { get; init; } = [];
    public ImmutableList<UserPreview> FirstAdded { get; init; } = [];

    /// <summary>
    /// What the operator should know, and of how many added users it is true. Zero marks a note about the files.
    /// </summary>
    public ImmutableSortedDictionary<string, long> Notes { get; init; } =
        ImmutableSortedDictionary.Create<string, long>(StringComparer.Ordinal);

    /// <summary>Why the import ended before its last row. What was added until then stays.</summary>
    public string? StoppedBecause { get; init; }

    public IEnumerable<string> NoteLines =>
        Notes.Select(note =>
            note.Value switch
            {
                0 => note.Key,
                1 => $"{note.Key}: 1 user.",
                _ => $"{note.Key}: {note.Value:N0} users.",
            }
        );

    internal ImportReport With(RefusedRow row) =>
        this with
        {
            Refused = Refused + 1,
            FirstRefused = Refused < MaxListed ? FirstRefused.Add(row) : FirstRefused,
        };

    internal ImportReport With(Candidate user) =>
        user.Notes.Aggregate(
            this with
            {
                Added = Added + 1,
                FirstAdded = Added < MaxPreviewed ? FirstAdded.Add(user.Preview) : FirstAdded,
            },
            (report, note) => report.WithNote(note, users: 1)
        );

    internal ImportReport WithNote(string note, int users = 0) =>
        Notes.Count < MaxListed || Notes.ContainsKey(note)
            ? this with
            {
                Notes = Notes.SetItem(note, Notes.GetValueOrDefault(note) + users),
            }
            : this;
}
