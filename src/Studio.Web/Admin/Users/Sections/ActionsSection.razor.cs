using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace Studio.Web.Admin.Users.Sections;

public sealed partial class ActionsSection
{
    private string? token;

    [Parameter]
    public EventCallback OnDeleted { get; set; }

    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    private bool IsNewcomer => !User.HasPassword && User.LastSignInAt is null;

    private async Task DisableAsync()
    {
        var confirmed = await Feedback.ConfirmAsync(
            "Disable this user?",
            $"{User.Email} is signed out at once and cannot sign in until you enable them. Nothing is deleted.",
            "Disable user"
        );
        if (confirmed)
            await ChangeAsync(admin => UpdateAsync(admin, new(new() { Disabled = true })), "User disabled");
    }

    private async Task DeleteAsync()
    {
        var confirmed = await Feedback.ConfirmAsync(
            "Delete this user?",
            $"{User.Email} is removed with everything stored for them. This cannot be undone.",
            "Delete user"
        );
        if (!confirmed)
            return;

        var deleted = await ActAsync(admin => Management.DeleteAsync(admin, User.Collection, User.Id), "User deleted");
        if (deleted)
            await OnDeleted.InvokeAsync();
    }

    private async Task ImpersonateAsync()
    {
        var session = await RunAsync(admin => Support.ImpersonateAsync(admin, User.Collection, User.Id));
        if (session.Failed)
        {
            Feedback.Failed(session.Failure);
            return;
        }

        token = session.Value.AccessToken.Value;
        Feedback.Succeeded(await TryToCopyAsync(token) ? "Token copied" : "The token is ready to copy");
        await Open.RefreshAsync();
    }

    // Safari copies only during the click itself, and plain http has no clipboard API.
    private async Task<bool> TryToCopyAsync(string text)
    {
        try
        {
            await Browser.InvokeVoidAsync("navigator.clipboard.writeText", text);
            return true;
        }
        catch (JSException)
        {
            return false;
        }
    }
}
