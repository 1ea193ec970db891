namespace Studio.Auth.Platform.Secrets;

/// <summary>
/// This process holds keys that a rotation has retired. Whatever it wrote with them would be lost in time.
/// </summary>
public sealed class MasterKeyReplacedException()
    : Exception("The master key has been rotated since this process started. Start it again with the new key.");
