namespace Studio.Tests.Releases;

/// <summary>
/// One feature's part of a recorded release. Every class with this interface is found. Its name and the keys of its notes
/// are in the recordings, so they stay as they are. They share one clock, and the shortest-lived codes last a minute.
/// </summary>
internal interface IRecordedFeature
{
    /// <summary>Runs on the release, and notes what the users and apps take away: tokens, cookies and secrets.</summary>
    Task MakeAsync(Stage stage, Notes notes);

    /// <summary>Runs on every later version, half a minute after the recording by the server's clock.</summary>
    Task UseAsync(Stage stage, Notes notes);

    /// <summary>Uses what a user export carries, on a new server that has imported it.</summary>
    Task UseImportedAsync(Stage stage, Notes notes) => Task.CompletedTask;
}
