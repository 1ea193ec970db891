// A relying party on openid-client. /callback runs the rest of the protocol and shows what it saw. /verify checks a token with jose.
import { createServer } from "node:http";
import * as jose from "jose";
import * as oidc from "openid-client";

const [issuer, clientId, secret] = process.argv.slice(2);
const config = await oidc.discovery(new URL(issuer), clientId, undefined, oidc.ClientSecretBasic(secret), {
  execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks],
});
const keys = jose.createRemoteJWKSet(new URL(config.serverMetadata().jwks_uri));
const [verifier, state, nonce] = [oidc.randomPKCECodeVerifier(), oidc.randomState(), oidc.randomNonce()];

const verify = async (token, options) => (await jose.jwtVerify(token, keys, { issuer: config.serverMetadata().issuer, ...options })).payload;

async function finish(url) {
  const first = await oidc.authorizationCodeGrant(config, url, { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce, maxAge: 600 });
  const second = await oidc.refreshTokenGrant(config, first.refresh_token);
  const machine = await oidc.clientCredentialsGrant(config);
  const seen = {
    id_token: first.claims(),
    access_token: await verify(second.access_token, { audience: clientId, typ: "at+jwt" }),
    machine_token: await verify(machine.access_token, { audience: clientId, typ: "at+jwt" }),
    userinfo: await oidc.fetchUserInfo(config, second.access_token, first.claims().sub),
    before_revocation: await oidc.tokenIntrospection(config, second.access_token),
  };
  await oidc.tokenRevocation(config, second.refresh_token);
  return { ...seen, after_revocation: await oidc.tokenIntrospection(config, second.access_token) };
}

const server = createServer(async (request, response) => {
  const url = new URL(request.url, `http://127.0.0.1:${server.address().port}`);
  if (url.pathname === "/sign-in") {
    const address = oidc.buildAuthorizationUrl(config, {
      redirect_uri: `${url.origin}/callback`,
      scope: "openid email roles offline_access",
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
      max_age: 600,
      state,
      nonce,
    });
    return response.writeHead(302, { location: address.href }).end();
  }

  const work = url.pathname === "/callback" ? finish(url) : verify(url.searchParams.get("token"), { audience: url.searchParams.get("audience") });
  response.setHeader("content-type", "text/plain");
  response.end(JSON.stringify(await work.catch((error) => ({ failure: error.code, message: error.message, cause: error.cause }))));
});
server.listen(0, "127.0.0.1", () => console.log(`ready http://127.0.0.1:${server.address().port}`));
