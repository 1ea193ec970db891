using Studio.Auth.Applications.Clients;

namespace Studio.Web.Admin.Applications;

internal sealed record SetupSnippet(string Title, string Code);

/// <summary>
/// Set-up for stock libraries, with an application's values filled in. The secret is left to the environment.
/// </summary>
internal static class SetupSnippets
{
    public static IEnumerable<SetupSnippet> For(ApplicationView application, string issuer)
    {
        var redirect = application.RedirectUris is [var first, ..] ? first : "https://app.example.com/signin-oidc";
        var isPlainHttp = issuer.StartsWith("http:", StringComparison.Ordinal);
        var metadata = isPlainHttp ? "\n    options.RequireHttpsMetadata = false;" : "";
        if (application.Type is ApplicationType.Public)
        {
            yield return new("Single-page app", SinglePageApp(application, issuer, redirect, isPlainHttp));
        }
        else
        {
            yield return new("ASP.NET Core", AspNetCore(application, issuer, redirect, metadata));
            yield return new("Node", Node(application, issuer, redirect, isPlainHttp));
        }

        yield return new(
            "ASP.NET Core API",
            $$"""
            builder.Services.AddAuthentication().AddJwtBearer(options =>
            {
                options.Authority = "{{issuer}}";{{metadata}}
                options.Audience = "{{application.Audience}}";
                options.TokenValidationParameters.ValidTypes = ["at+jwt"];
            });
            """
        );
    }

    private static string AspNetCore(ApplicationView application, string issuer, string redirect, string metadata) =>
        $$"""
            builder.Services.AddAuthentication(options =>
            {
                options.DefaultScheme = "Cookies";
                options.DefaultChallengeScheme = "OpenIdConnect";
            })
            .AddCookie()
            .AddOpenIdConnect(options =>
            {
                options.Authority = "{{issuer}}";{{metadata}}
                options.ClientId = "{{application.ClientId}}";
                options.ClientSecret = builder.Configuration["CLIENT_SECRET"];
                options.CallbackPath = "{{new Uri(redirect).AbsolutePath}}";
                options.ResponseType = "code";
                options.Scope.Add("email");
                options.SaveTokens = true;
            });
            """;

    private static string Node(ApplicationView application, string issuer, string redirect, bool isPlainHttp) =>
        $$"""
            {{Discovery(application, issuer, "process.env.CLIENT_SECRET", isPlainHttp)}}

            // To sign in, keep the verifier in the user's session and redirect to this address.
            const verifier = oidc.randomPKCECodeVerifier();
            const address = {{AuthorizationUrl(redirect, indent: "")}};

            // At the redirect URI:
            const tokens = await oidc.authorizationCodeGrant(config, currentUrl, { pkceCodeVerifier: verifier });
            const user = tokens.claims();
            """;

    private static string SinglePageApp(
        ApplicationView application,
        string issuer,
        string redirect,
        bool isPlainHttp
    ) =>
        $$"""
            {{Discovery(application, issuer, "undefined", isPlainHttp)}}

            export async function signIn() {
              const verifier = (sessionStorage.verifier = oidc.randomPKCECodeVerifier());
              location.href = {{AuthorizationUrl(redirect, indent: "  ")}};
            }

            // At the redirect URI:
            export const finish = () =>
              oidc.authorizationCodeGrant(config, new URL(location), { pkceCodeVerifier: sessionStorage.verifier });
            """;

    private static string Discovery(ApplicationView application, string issuer, string secret, bool isPlainHttp) =>
        $$"""
            import * as oidc from "openid-client";

            const config = await oidc.discovery(
              new URL("{{issuer}}"), "{{application.ClientId}}",
              {{secret}}{{(isPlainHttp ? ", undefined, { execute: [oidc.allowInsecureRequests] }" : "")}});
            """;

    private static string AuthorizationUrl(string redirect, string indent) =>
        $$"""
            oidc.buildAuthorizationUrl(config, {
              redirect_uri: "{{redirect}}",
              scope: "openid profile email",
              code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
              code_challenge_method: "S256",
            })
            """.ReplaceLineEndings($"\n{indent}");
}
