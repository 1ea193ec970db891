namespace Studio.Web.Admin.Forms;

/// <summary>
/// Names that were entered in a <see cref="NamePicker"/> and are neither added nor dropped. A form cascades one to its
/// picker, so that it can count them as unsaved and discard them.
/// </summary>
public sealed class UndecidedNames(Action? onChanged = null)
{
    private readonly List<string> names = [];

    public IReadOnlyList<string> Names => names;

    public bool Any => names.Count > 0;

    public void Add(string name)
    {
        if (names.Contains(name))
            return;
        names.Add(name);
        onChanged?.Invoke();
    }

    public void Remove(string name)
    {
        if (names.Remove(name))
            onChanged?.Invoke();
    }

    public void Clear() => names.Clear();
}
