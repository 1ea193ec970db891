using Studio.Auth.Applications.Clients;

namespace Studio.Web.Admin.Applications.Setup;

/// <param name="Install">The command that adds the library, if one is needed.</param>
internal sealed record Snippet(string Title, string? Install, string Code)
{
    /// <summary>The sample in the code, if none of the application's return URLs suits it.</summary>
    public string? MissingReturnUrl { get; init; }
}

/// <summary>Set-up for stock libraries, by kind of application. The likeliest comes first.</summary>
internal static class SetupCode
{
    private const string SampleWebUrl = "https://app.example.com/callback";
    private const string SampleLoopbackUrl = "http://127.0.0.1/callback";
    private const string SampleMobileUrl = "com.example.app:/callback";

    /// <param name="chosen">What the admin said it is, where that is known.</param>
    public static List<Snippet> For(ApplicationView application, string issuer, ApplicationKind? chosen = null)
    {
        var values = new SetupValues(application, issuer);
        List<Snippet> clients = application.Kind() switch
        {
            ApplicationKind.Web =>
            [
                Write(DotNetSnippets.WebApp, values, values.WebReturnUrl, SampleWebUrl),
                Write(NodeSnippets.WebApp, values, values.WebReturnUrl, SampleWebUrl),
            ],
            ApplicationKind.Service => [ServiceCall(values), NodeSnippets.Service(values)],
            var guessed => WithoutSecret(values, chosen ?? guessed),
        };
        if (application.DeviceFlow)
        {
            var device = NodeSnippets.DeviceFlow(values, hasSecret: application.Type is ApplicationType.Confidential);
            clients.Insert(application.RedirectUris.Count == 0 ? 0 : clients.Count, device);
        }
        return [.. clients, DotNetSnippets.Api(values)];
    }

    // Return URLs only hint at the kind: a page and a command line may both use http://localhost:8400.
    private static List<Snippet> WithoutSecret(SetupValues values, ApplicationKind likeliest)
    {
        var browser = Write(DeviceSnippets.Browser, values, values.WebReturnUrl, SampleWebUrl);
        var commandLine = Write(NodeSnippets.CommandLine, values, values.LoopbackReturnUrl, SampleLoopbackUrl);
        var mobile = Write(DeviceSnippets.ReactNative, values, values.MobileReturnUrl, SampleMobileUrl);
        Snippet[] installed = values is { MobileReturnUrl: null, LoopbackReturnUrl: not null }
            ? [commandLine, mobile]
            : [mobile, commandLine];
        return likeliest is ApplicationKind.Native ? [.. installed, browser] : [browser, .. installed];
    }

    private static Snippet Write(
        Func<SetupValues, string, Snippet> write,
        SetupValues values,
        string? returnUrl,
        string sample
    ) => write(values, returnUrl ?? sample) with { MissingReturnUrl = returnUrl is null ? sample : null };

    private static Snippet ServiceCall(SetupValues values)
    {
        var scope =
            values.Scopes.Count == 0
                ? ""
                : $" \\\n  --data-urlencode {SetupValues.ShellQuoted($"scope={values.Scope}")}";
        return new(
            "curl",
            Install: null,
            $"""
            curl {values.Issuer.TrimEnd('/')}/oauth/token \
              -u "{values.ClientId}:$CLIENT_SECRET" \
              -d grant_type=client_credentials{scope}
            """
        );
    }
}
