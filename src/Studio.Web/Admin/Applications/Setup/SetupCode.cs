using Studio.Auth.Applications.Clients;

namespace Studio.Web.Admin.Applications.Setup;

/// <param name="Install">The command that adds the library, if one is needed.</param>
internal sealed record Snippet(string Title, string? Install, string Code);

/// <summary>Set-up for stock libraries, by kind of application.</summary>
internal static class SetupCode
{
    private const string SampleReturnUrl = "https://app.example.com/callback";

    public static List<Snippet> For(ApplicationView application, string issuer)
    {
        var values = new SetupValues(application, issuer);
        var returnUrl = values.WebReturnUrl ?? SampleReturnUrl;
        List<Snippet> clients = application.Kind() switch
        {
            ApplicationKind.Web => [DotNetSnippets.WebApp(values, returnUrl), NodeSnippets.WebApp(values, returnUrl)],
            ApplicationKind.SinglePage => [DeviceSnippets.Browser(values, returnUrl)],
            ApplicationKind.Native => [.. Native(values)],
            _ => [ServiceCall(values), NodeSnippets.Service(values)],
        };
        return [.. clients, DotNetSnippets.Api(values)];
    }

    private static IEnumerable<Snippet> Native(SetupValues values)
    {
        if (values.MobileReturnUrl is { } mobile)
            yield return DeviceSnippets.ReactNative(values, mobile);
        if (values.LoopbackReturnUrl is { } loopback)
            yield return NodeSnippets.CommandLine(values, loopback);
    }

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
