namespace Studio.E2E.Harness;

internal static class VirtualAuthenticator
{
    /// <summary>
    /// Gives the page Chromium's built-in authenticator, which verifies its user and agrees to everything.
    /// </summary>
    public static async Task AddAuthenticatorAsync(this IPage page)
    {
        var devTools = await page.Context.NewCDPSessionAsync(page);
        await devTools.SendAsync("WebAuthn.enable");
        await devTools.SendAsync(
            "WebAuthn.addVirtualAuthenticator",
            new()
            {
                ["options"] = new
                {
                    protocol = "ctap2",
                    transport = "internal",
                    hasResidentKey = true,
                    hasUserVerification = true,
                    isUserVerified = true,
                },
            }
        );
    }
}
