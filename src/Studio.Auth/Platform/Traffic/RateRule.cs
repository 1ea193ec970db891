namespace Studio.Auth.Platform.Traffic;

/// <summary>At most <paramref name="Max"/> matching requests from one client in each window.</summary>
public sealed record RateRule(string Label, int Max, int WindowMs)
{
    public const string EveryRoute = "*";
    public const string CredentialRoutes = "*:auth";
    public const int MinWindowMs = 100;
    public const int MaxWindowMs = 86_400_000;

    // Methods, since a property would be written into the stored JSON.
    public bool HasValidLabel() => Label is EveryRoute or CredentialRoutes or ['/', ..];

    public bool HasValidMax() => Max > 0;

    public bool HasValidWindow() => WindowMs is >= MinWindowMs and <= MaxWindowMs;

    internal bool Covers(string path, bool takesCredentials) =>
        Label switch
        {
            EveryRoute => true,
            CredentialRoutes => takesCredentials,
            // Routing ignores case and a trailing slash, so a rule must too.
            [.., '/'] => path.StartsWith(Label, StringComparison.OrdinalIgnoreCase),
            _ => path.AsSpan().TrimEnd('/').Equals(Label, StringComparison.OrdinalIgnoreCase),
        };
}
