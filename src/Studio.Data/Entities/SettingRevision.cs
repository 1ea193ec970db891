namespace Studio.Data.Entities;

/// <summary>One save of the settings. The highest id tells each node whether its copy is current.</summary>
public sealed class SettingRevision
{
    public long Id { get; init; }
    public required DateTime At { get; init; }
    public required SettingSource Source { get; init; }

    /// <summary>For a rollback, the revision that it undid.</summary>
    public long? UndoesId { get; init; }

    public string? ActorId { get; init; }
    public string? ActorEmail { get; init; }

    /// <summary>A JSON object of key to stored value before and after. Secrets stay encrypted.</summary>
    public required string Changes { get; set; }
}

public enum SettingSource
{
    Api,
    Studio,
    CommandLine,
    Rollback,

    /// <summary>The server started with other pinned values than the time before.</summary>
    Environment,
}
