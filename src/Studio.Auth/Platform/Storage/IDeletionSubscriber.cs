namespace Studio.Auth.Platform.Storage;

/// <summary>Hears that a committed write has deleted rows, which the database may have followed with others.</summary>
public interface IDeletionSubscriber
{
    internal void OnRowsDeleted();
}
