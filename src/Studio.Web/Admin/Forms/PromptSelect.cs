using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using MudBlazor;

namespace Studio.Web.Admin.Forms;

/// <summary>
/// MudSelect marks the current choice only once the browser has drawn the list. An arrow key that comes sooner would
/// count from the top and pick the wrong choice, so each key first brings that step forward.
/// </summary>
public sealed class PromptSelect : MudSelect<string>
{
    public PromptSelect() => OnKeyDown = new EventCallback<KeyboardEventArgs>(null, MarkCurrentChoice);

    // Not awaited: the marking is done at once, and the rest only scrolls the list, which takes a round trip.
    private void MarkCurrentChoice() => OnAfterRenderAsync(firstRender: false).CatchAndLog();
}
