namespace Studio.Auth.Platform.Runtime;

/// <summary>A reason not to start that the operator can fix. The message is the one line they see.</summary>
public sealed class StartupException(string message, Exception? cause = null)
    : Exception(message.ReplaceLineEndings(" "), cause);
