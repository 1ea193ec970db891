namespace Studio.Testing;

/// <summary>A device that has asked for its codes, and the requests that it and its user make.</summary>
public sealed record TestDevice(TestApplication Application, Reply Codes)
{
    public const string Grant = "urn:ietf:params:oauth:grant-type:device_code";

    public string UserCode => Codes["user_code"];

    public string Link => Codes["verification_uri_complete"];

    public static async Task<TestDevice> StartAsync(TestApplication application, params (string, string?)[] changes)
    {
        var codes = await application.PostAsync("devicecode", [("scope", "openid email offline_access"), .. changes]);
        return new(application, codes.Expect(200));
    }

    public Task<Reply> PollAsync(params (string, string?)[] changes) =>
        Application.PostAsync("token", [("grant_type", Grant), ("device_code", Codes["device_code"]), .. changes]);

    /// <summary>The browser must be signed in.</summary>
    public Task<WebPage> AllowAsync(FormBrowser browser) => browser.OpenAsync(Link).SubmitAsync("Allow");

    public async Task<Reply> TokensAsync(FormBrowser browser)
    {
        await AllowAsync(browser).Expect(200, "Go back to your device");
        return await PollAsync().Expect(200);
    }
}
