namespace Studio.Auth.Accounts.Roles;

/// <summary>Roles or labels to add and to remove. Unlike a whole list, it undoes nothing that was changed meanwhile.</summary>
public sealed record NameChanges(IReadOnlyList<string> Added, IReadOnlyList<string> Removed)
{
    /// <returns>Null if both lists hold the same names.</returns>
    public static NameChanges? Between(IReadOnlyList<string> before, IReadOnlyList<string> after) =>
        before.ToHashSet().SetEquals(after) ? null : new([.. after.Except(before)], [.. before.Except(after)]);

    public IReadOnlyList<string> ApplyTo(IEnumerable<string> held) =>
        [.. held.Except(Trimmed(Removed)).Union(Trimmed(Added))];

    private static IEnumerable<string> Trimmed(IEnumerable<string> names) => names.Select(name => name.Trim());
}
