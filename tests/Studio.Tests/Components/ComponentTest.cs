using Bunit;
using MudBlazor.Services;

namespace Studio.Tests.Components;

/// <summary>Renders the Studio's components with MudBlazor's services and no browser.</summary>
public abstract class ComponentTest : BunitContext
{
    protected ComponentTest()
    {
        Services.AddMudServices(mud => mud.PopoverOptions.CheckForPopoverProvider = false);
        JSInterop.Mode = JSRuntimeMode.Loose;
    }
}
