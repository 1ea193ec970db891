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

    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? Extra { get; set; }

    [CascadingParameter]
    protected FormField? Field { get; set; }

    /// <summary>What the element binds to. <see cref="Value"/> lags behind it.</summary>
    protected T? Shown { get; set; }

    protected IEnumerable<KeyValuePair<string, object>> Attributes =>
        (Field?.ControlAttributes ?? [])
            .Where(attribute => attribute.Value is not null)
            .Select(attribute => KeyValuePair.Create(attribute.Key, attribute.Value!))
            .Concat(Extra ?? Enumerable.Empty<KeyValuePair<string, object>>());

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
