using Microsoft.AspNetCore.Components;

namespace Studio.Web.Admin.Forms;

/// <summary>A control inside a <see cref="FormField"/>.</summary>
public abstract class FormControl<T> : ComponentBase
{
    [Parameter]
    public T? Value { get; set; }

    [Parameter]
    public EventCallback<T> ValueChanged { get; set; }

    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? Extra { get; set; }

    [CascadingParameter]
    protected FormField Field { get; set; } = null!;

    protected IEnumerable<KeyValuePair<string, object>> Attributes => Field.ControlAttributes
        .Where(attribute => attribute.Value is not null)
        .Select(attribute => KeyValuePair.Create(attribute.Key, attribute.Value!))
        .Concat(Extra ?? Enumerable.Empty<KeyValuePair<string, object>>());

    protected Task SetAsync(T? value) => ValueChanged.InvokeAsync(value);
}
