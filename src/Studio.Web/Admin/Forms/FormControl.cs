using System.Collections.ObjectModel;
using Microsoft.AspNetCore.Components;

namespace Studio.Web.Admin.Forms;

/// <summary>
/// A control, usually inside a <see cref="FormField"/>. It holds what was typed until its owner sets another value.
/// </summary>
public abstract class FormControl<T> : ComponentBase
{
    private readonly EchoFilter<T?> echoes = new();

    [Parameter]
    public T? Value { get; set; }

    [Parameter]
    public EventCallback<T> ValueChanged { get; set; }

    [Parameter]
    public bool Disabled { get; set; }

    [Parameter]
    public string? Class { get; set; }

    /// <summary>The field's label belongs to another of its controls, so this one needs an aria-label.</summary>
    [Parameter]
    public bool IsSecondary { get; set; }

    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? Extra { get; set; }

    [CascadingParameter]
    protected FormField? Field { get; set; }

    /// <summary>What the element binds to. <see cref="Value"/> lags behind it.</summary>
    protected T? Shown { get; set; }

    /// <summary>What ties the control to its field, and whatever else its owner has put on it.</summary>
    protected Dictionary<string, object?> Attributes
    {
        get
        {
            var attributes = Field is null || IsSecondary ? [] : Field.ControlAttributes;
            foreach (var (name, value) in Extra ?? ReadOnlyDictionary<string, object>.Empty)
                attributes[name] = value;
            return attributes;
        }
    }

    protected override void OnParametersSet()
    {
        if (echoes.IsNews(Value))
            Show(Value);
    }

    /// <summary>Takes a value that the owner has set.</summary>
    protected virtual void Show(T? value) => Shown = value;

    protected Task SetAsync(T? value)
    {
        Shown = value;
        return ReportAsync(value);
    }

    protected Task ReportAsync(T? value)
    {
        echoes.Expect(value);
        return ValueChanged.InvokeAsync(value);
    }
}
