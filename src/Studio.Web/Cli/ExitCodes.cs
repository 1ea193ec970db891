namespace Studio.Web.Cli;

internal static class ExitCodes
{
    public const int Done = 0;
    public const int Failed = 1;

    /// <summary>EX_USAGE of sysexits.h, which leaves the small numbers to a command's own outcomes.</summary>
    public const int Usage = 64;

    /// <summary>As a shell reports a process that Ctrl+C ended.</summary>
    public const int Interrupted = 130;
}
