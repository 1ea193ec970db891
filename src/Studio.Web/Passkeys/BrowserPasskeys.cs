using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.JSInterop;
using Studio.Auth.Credentials.Passkeys;

namespace Studio.Web.Passkeys;

/// <summary>Calls passkeys.js from a page that has a circuit.</summary>
internal static class BrowserPasskeys
{
    // Longer than a prompt lasts. The default would give up while the user looks for their key.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(6);

    public static async Task<Result<JsonObject>> AskForPasskeyAsync(this IJSRuntime browser, JsonElement options)
    {
        try
        {
            if (!await browser.InvokeAsync<bool>("passkeys.isUsable"))
                return PasskeyFailures.InvalidPasskey with { Message = PasskeyForm.Unusable };
            if (await browser.InvokeAsync<string?>("passkeys.ask", Patience, options.GetRawText()) is { } credential)
                return PasskeyForm.ReadCredential(credential);
        }
        catch (Exception exception) when (exception is OperationCanceledException or JSDisconnectedException)
        {
            // The same as a prompt that was dismissed.
        }
        return PasskeyFailures.InvalidPasskey with { Message = PasskeyForm.Unanswered };
    }
}
