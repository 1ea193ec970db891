using System.Text.Json;
using System.Text.Json.Nodes;

namespace Studio.Testing;

public static class PasskeyPages
{
    /// <summary>Does what the page's script would: asks the passkey, and sends its answer.</summary>
    public static Task<WebPage> AnswerAsync(this WebPage prompt, SoftwarePasskey passkey)
    {
        var button = prompt.Document.QuerySelector("[data-passkey-options]")
            ?? throw new InvalidOperationException($"No passkey prompt: {prompt}");
        var options = JsonNode.Parse(button.GetAttribute("data-passkey-options") ?? "");
        return prompt.SubmitAsync(
            button.TextContent,
            (
                "credential",
                JsonSerializer.Serialize(options?["user"] is null ? passkey.Get(options) : passkey.Create(options))
            )
        );
    }

    public static async Task<WebPage> AnswerAsync(this Task<WebPage> prompt, SoftwarePasskey passkey) =>
        await (await prompt).AnswerAsync(passkey);
}
