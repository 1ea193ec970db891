using Studio.Tests.Operations;

namespace Studio.Tests.Releases;

/// <summary>Keeps the recorder working between releases. scripts/record-release runs it with a folder to keep.</summary>
public sealed class RecordingTests
{
    [Fact]
    public async Task This_version_can_be_recorded_and_opens_its_own_recording()
    {
        using var scratch = new ScratchFolder();
        var release = new Release(Environment.GetEnvironmentVariable("STUDIO_RECORD_INTO") ?? scratch[""]);

        await ReleaseRecorder.RecordAsync(release);

        if (TestStorage.UsesPostgres)
        {
            await Stage.ReplayAsync(
                await ReleasedStorage.FromDumpAsync(release),
                Recording.Read(release.PostgresNotes)
            );
        }
        else
        {
            await Stage.ReplayAsync(
                await ReleasedStorage.FromDataFolderAsync(release),
                Recording.Read(release.SqliteNotes)
            );
        }
    }
}
