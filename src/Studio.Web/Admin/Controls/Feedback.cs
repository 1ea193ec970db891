using MudBlazor;

namespace Studio.Web.Admin.Controls;

/// <summary>Toasts and questions.</summary>
public sealed class Feedback(ISnackbar toasts, IDialogService dialogs)
{
    public void Succeeded(string message) => Show(message, Severity.Success);

    public void Failed(Failure failure) => Show(failure.Message, Severity.Error);

    /// <param name="effect">What will happen, in a sentence or two.</param>
    /// <param name="action">The label of the button that does it.</param>
    /// <param name="isDestructive">Makes that button red.</param>
    public async Task<bool> ConfirmAsync(string question, string effect, string action, bool isDestructive = true)
    {
        var parameters = new DialogParameters<ConfirmDialog>
        {
            { dialog => dialog.Effect, effect },
            { dialog => dialog.Action, action },
            { dialog => dialog.IsDestructive, isDestructive },
        };
        var shown = await dialogs.ShowAsync<ConfirmDialog>(question, parameters);
        return await shown.Result is { Canceled: false };
    }

    /// <returns>Whether the admin gave their password, so that their session now has fresh proof.</returns>
    public async Task<bool> AskForPasswordAsync()
    {
        var shown = await dialogs.ShowAsync<PasswordDialog>("Confirm that it is you");
        return await shown.Result is { Canceled: false };
    }

    private void Show(string message, Severity severity)
    {
        toasts.Clear();
        toasts.Add(message, severity, toast => toast.ShowCloseIcon = false);
    }
}
