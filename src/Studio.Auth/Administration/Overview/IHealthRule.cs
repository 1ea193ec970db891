using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Overview;

/// <summary>
/// One line of the health panel. Mark the class <c>[Service]</c> and it is asked. It runs for each request, so keep it
/// quick.
/// </summary>
public interface IHealthRule
{
    /// <returns>Null when all is well.</returns>
    Task<HealthFinding?> CheckAsync();
}

public enum HealthLevel
{
    Broken,
    Risky,
}

/// <param name="Setting">The one to change, if the fix is a setting.</param>
public sealed record HealthFinding(string Code, HealthLevel Level, string Title, string Advice, Setting? Setting = null)
{
    /// <summary>The ids of the accounts that it is about.</summary>
    public IReadOnlyList<string> AccountIds { get; init; } = [];

    /// <summary>It holds back the first run's last step. What is broken is mostly a matter for the other steps.</summary>
    public bool IsAboutSecurity { get; init; } = Level is HealthLevel.Risky;
}

/// <summary>A rule that needs nothing from the database.</summary>
public abstract class ConfigurationRule : IHealthRule
{
    public Task<HealthFinding?> CheckAsync() => Task.FromResult(Check());

    protected abstract HealthFinding? Check();
}
