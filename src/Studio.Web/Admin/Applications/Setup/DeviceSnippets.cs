using static Studio.Web.Admin.Applications.Setup.SetupValues;

namespace Studio.Web.Admin.Applications.Setup;

/// <summary>For code that runs on the user's device. Both libraries use PKCE by themselves.</summary>
internal static class DeviceSnippets
{
    public static Snippet Browser(SetupValues values, string returnUrl) =>
        new(
            "Single-page app",
            "npm install oidc-client-ts",
            $$"""
            import { UserManager } from "oidc-client-ts";

            const users = new UserManager({
              authority: {{Quoted(values.Issuer)}},
              client_id: "{{values.ClientId}}",
              redirect_uri: {{Quoted(returnUrl)}},
              // Add offline_access to stay signed in after the first token ends.
              scope: {{Quoted(values.Scope)}},
            });

            export const signIn = () => users.signinRedirect();

            // Call this at the return URL. The user has a profile and an access_token.
            export const finishSignIn = () => users.signinRedirectCallback();
            """
        );

    public static Snippet ReactNative(SetupValues values, string returnUrl)
    {
        var overHttp = values.IsPlainHttp ? "\n  dangerouslyAllowInsecureHttpRequests: true," : "";
        return new(
            "React Native",
            "npm install react-native-app-auth",
            $$"""
            import { authorize } from "react-native-app-auth";

            // Register the scheme {{returnUrl.Split(':')[0]}} in the iOS and Android projects.
            const { idToken, accessToken } = await authorize({
              issuer: {{Quoted(values.Issuer)}},
              clientId: "{{values.ClientId}}",
              redirectUrl: {{Quoted(returnUrl)}},
              scopes: [{{string.Join(", ", values.Scopes.Select(Quoted))}}],{{overHttp}}
            });
            """
        );
    }
}
