using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;

namespace Studio.Web.Admin;

/// <summary>The base of a list whose filters, page and open row are in the address.</summary>
public abstract class ListComponent : StudioComponent, IDisposable
{
    protected ListUrl View { get; private set; } = null!;

    [Inject]
    protected NavigationManager Navigation { get; set; } = null!;

    public void Dispose()
    {
        Navigation.LocationChanged -= OnLocationChanged;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        View = new(Navigation.Uri);
        Navigation.LocationChanged += OnLocationChanged;
    }

    protected void Filter(string key, string? value) => Navigation.NavigateTo(View.With(key, value), replace: true);

    protected void TurnTo(int page) => Navigation.NavigateTo(View.With("page", $"{page}"));

    protected void CloseRow() => Navigation.NavigateTo(View.With("open", null));

    private void OnLocationChanged(object? sender, LocationChangedEventArgs change)
    {
        View = new(change.Location);
        StateHasChanged();
    }
}
