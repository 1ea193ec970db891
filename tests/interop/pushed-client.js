// A relying party on openid-client that pushes its requests. /callback shows the ID token's claims.
import { createServer } from "node:http";
import * as oidc from "openid-client";

const [issuer, clientId, secret] = process.argv.slice(2);
const config = await oidc.discovery(new URL(issuer), clientId, undefined, oidc.ClientSecretBasic(secret), {
  execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
});
const [verifier, state, nonce] = [oidc.randomPKCECodeVerifier(), oidc.randomState(), oidc.randomNonce()];

const server = createServer(async (request, response) => {
  const url = new URL(request.url, `http://127.0.0.1:${server.address().port}`);
  if (url.pathname === "/sign-in") {
    const address = await oidc.buildAuthorizationUrlWithPAR(config, {
      redirect_uri: `${url.origin}/callback`,
      scope: "openid email",
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
      state,
      nonce,
    });
    return response.writeHead(302, { location: address.href }).end();
  }
  if (url.pathname !== "/callback") return response.writeHead(204).end();

  const tokens = await oidc.authorizationCodeGrant(config, url, { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce });
  response.setHeader("content-type", "text/plain").end(JSON.stringify(tokens.claims()));
});
server.listen(0, "127.0.0.1", () => console.log(`ready http://127.0.0.1:${server.address().port}`));
