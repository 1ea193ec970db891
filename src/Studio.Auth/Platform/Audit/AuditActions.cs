namespace Studio.Auth.Platform.Audit;

/// <summary>A kind of audit event. The code is stored; the label is for people.</summary>
public sealed record AuditAction(string Code, string Label);

/// <summary>Every action that a feature declares.</summary>
public static class AuditActions
{
    public static IReadOnlyList<AuditAction> All { get; } =
    [.. Declared.All<AuditAction>().OrderBy(action => action.Code, StringComparer.Ordinal)];

    private static readonly Dictionary<string, string> Labels = All.ToDictionary(
        action => action.Code,
        action => action.Label
    );

    /// <summary>A code that this release does not know stands for itself.</summary>
    public static string LabelOf(string code) => Labels.GetValueOrDefault(code, code);
}
