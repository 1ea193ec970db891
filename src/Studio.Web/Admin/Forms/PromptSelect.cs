using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using MudBlazor;

namespace Studio.Web.Admin.Forms;

/// <summary>
/// MudSelect marks the current choice after a render, which on a slow network may be too late or before its list is
/// there. An arrow key would then count from the top and pick the wrong choice. So the first key marks it again, and
/// select.js holds that key back until the list is there.
/// </summary>
public sealed class PromptSelect : MudSelect<string>
{
    private bool hasJustOpened;

    public PromptSelect()
    {
        OpenChanged = new EventCallback<bool>(null, (Action<bool>)(isOpen => hasJustOpened = isOpen));
        OnKeyDown = new EventCallback<KeyboardEventArgs>(null, MarkCurrentChoice);
    }

    private void MarkCurrentChoice()
    {
        if (!hasJustOpened)
            return;
        hasJustOpened = false;

        // Not awaited: one asks for the marking and the other does it at once. The rest of each takes a round trip.
        OpenMenu().CatchAndLog();
        OnAfterRenderAsync(firstRender: false).CatchAndLog();
    }
}
