namespace Studio.Auth.Operations.Import;

/// <param name="Name">What messages call it.</param>
public sealed record ImportFile(string Name, string Path);

/// <param name="Files">The users, and any tables that go with them, in any order.</param>
public sealed record ImportRequest(IReadOnlyList<ImportFile> Files)
{
    public string Collection { get; init; } = BuiltInCollections.Users;

    /// <summary>One of <see cref="ImportSource.Ids"/>. Null tells it from the files.</summary>
    public string? Source { get; init; }

    /// <summary>Checks everything and writes nothing.</summary>
    public bool DryRun { get; init; }

    public string? Encoding { get; init; }

    /// <summary>Which table holds the users, in a database that has several such.</summary>
    public string? Table { get; init; }

    /// <summary>The password hash parameters, as the Firebase console shows them.</summary>
    public string? FirebaseParameters { get; init; }

    /// <summary>An address counts as verified unless the file says otherwise.</summary>
    public bool AssumeVerified { get; init; }

    /// <summary>The file's ids are not kept.</summary>
    public bool NewIds { get; init; }

    /// <summary>Called for every refused row, in the file's order.</summary>
    public Action<RefusedRow>? OnRefused { get; init; }

    /// <summary>Called after each batch.</summary>
    public Action<ImportReport>? OnProgress { get; init; }
}
