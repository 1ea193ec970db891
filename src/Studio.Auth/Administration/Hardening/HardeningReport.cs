using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Hardening;

public enum StrictState
{
    /// <summary>The setting has the strict value, or a stricter one.</summary>
    InForce,

    /// <summary>Hardening would change it.</summary>
    Ready,

    /// <summary>An environment variable holds it at a looser value.</summary>
    Pinned,

    /// <summary>It would shut out the admin who is asking.</summary>
    HeldBack,
}

/// <param name="Obstacle">For a value that is pinned or held back: what to do about it, as a sentence.</param>
public sealed record StrictValueView(
    string Topic,
    Setting Setting,
    string Current,
    string Strict,
    string Protects,
    string MayBreak,
    StrictState State,
    string? Obstacle
);

/// <summary>Something that hardening leaves for an admin to do.</summary>
/// <param name="Code">Stable: a setting's key, or the name of something that is no setting.</param>
public sealed record LeftToDo(string Code, string Message);

/// <param name="Stranded">Whom applying the ready values would keep out.</param>
public sealed record HardeningReport(
    IReadOnlyList<StrictValueView> Values,
    IReadOnlyList<Stranded> Stranded,
    IReadOnlyList<LeftToDo> Left
)
{
    public bool IsHardened => Values.All(value => value.State is StrictState.InForce);

    public IReadOnlyList<StrictValueView> Ready => [.. Values.Where(value => value.State is StrictState.Ready)];
}

/// <param name="Revision">The one to roll back. Null if there was nothing to change.</param>
/// <param name="Before">Its ready values are the ones that changed.</param>
public sealed record HardeningDone(long? Revision, HardeningReport Before, HardeningReport After);
