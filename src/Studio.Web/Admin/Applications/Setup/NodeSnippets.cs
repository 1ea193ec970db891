using static Studio.Web.Admin.Applications.Setup.SetupValues;

namespace Studio.Web.Admin.Applications.Setup;

internal static class NodeSnippets
{
    private const string Install = "npm install openid-client";
    private const string Secret = "process.env.CLIENT_SECRET";

    public static Snippet WebApp(SetupValues values, string returnUrl) =>
        new(
            "Node",
            Install,
            $$"""
            {{Discovery(values, Secret)}}
            const returnUrl = {{Quoted(returnUrl)}};

            // Redirect the browser to the URL that this gives.
            export async function startSignIn(session) {
              session.verifier = oidc.randomPKCECodeVerifier();
              return oidc.buildAuthorizationUrl(config, {
                redirect_uri: returnUrl,
                scope: {{Quoted(values.Scope)}},
                code_challenge: await oidc.calculatePKCECodeChallenge(session.verifier),
                code_challenge_method: "S256",
              });
            }

            // Call this at the return URL. It gives the user's claims.
            export async function finishSignIn(session, request) {
              const tokens = await oidc.authorizationCodeGrant(
                config, new URL(request.url, returnUrl), { pkceCodeVerifier: session.verifier });
              return tokens.claims();
            }
            """
        );

    public static Snippet CommandLine(SetupValues values, string returnUrl)
    {
        var url = new Uri(returnUrl);
        var port = MatchesAnyPort(url) ? 0 : url.Port;
        return new(
            "Command line",
            Install,
            $$"""
            import { once } from "node:events";
            import { createServer } from "node:http";
            {{Discovery(values, secret: "undefined")}}

            const server = createServer().listen({{port}}, {{Quoted(url.IdnHost)}});
            await once(server, "listening");
            const returnUrl = new URL({{Quoted(returnUrl)}});
            returnUrl.port = server.address().port;

            const verifier = oidc.randomPKCECodeVerifier();
            const signInUrl = oidc.buildAuthorizationUrl(config, {
              redirect_uri: returnUrl.href,
              scope: {{Quoted(values.Scope)}},
              code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
              code_challenge_method: "S256",
            });
            console.log(`Open ${signInUrl}`);

            const [request, response] = await once(server, "request");
            response.setHeader("Connection", "close").end("You can close this tab.");
            server.close();
            const tokens = await oidc.authorizationCodeGrant(
              config, new URL(request.url, returnUrl), { pkceCodeVerifier: verifier });
            console.log(tokens.claims());
            """
        );
    }

    public static Snippet DeviceFlow(SetupValues values, bool hasSecret) =>
        new(
            "Device flow",
            Install,
            $$"""
            {{Discovery(values, hasSecret ? Secret : "undefined")}}

            // Add offline_access to stay signed in after the first token ends.
            const codes = await oidc.initiateDeviceAuthorization(config, { scope: {{Quoted(values.Scope)}} });
            console.log(`Enter the code ${codes.user_code} at ${codes.verification_uri}`);

            const tokens = await oidc.pollDeviceAuthorizationGrant(config, codes);
            console.log(tokens.claims());
            """
        );

    public static Snippet Service(SetupValues values)
    {
        var parameters = values.Scopes.Count == 0 ? "" : $", {{ scope: {Quoted(values.Scope)} }}";
        return new(
            "Node",
            Install,
            $$"""
            {{Discovery(values, Secret)}}

            const tokens = await oidc.clientCredentialsGrant(config{{parameters}});
            export const headers = { Authorization: `Bearer ${tokens.access_token}` };
            """
        );
    }

    private static string Discovery(SetupValues values, string secret)
    {
        var overHttp = values.IsPlainHttp ? ",\n  undefined, { execute: [oidc.allowInsecureRequests] }" : "";
        return $"""
            import * as oidc from "openid-client";

            const config = await oidc.discovery(
              new URL({Quoted(values.Issuer)}),
              "{values.ClientId}", {secret}{overHttp});
            """;
    }
}
