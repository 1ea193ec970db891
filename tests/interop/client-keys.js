// A relying party on openid-client with no secret: private_key_jwt, a pushed request and DPoP. /callback shows what it saw.
import { createServer } from "node:http";
import * as jose from "jose";
import * as oidc from "openid-client";

const [issuer, clientId] = process.argv.slice(2);
const { privateKey, publicKey } = await jose.generateKeyPair("PS256");
const config = await oidc.discovery(new URL(issuer), clientId, undefined, oidc.PrivateKeyJwt(privateKey), {
  execute: [oidc.allowInsecureRequests],
});
const DPoP = oidc.getDPoPHandle(config, await oidc.randomDPoPKeyPair());
const verifier = oidc.randomPKCECodeVerifier();

async function start(origin) {
  const request = {
    redirect_uri: `${origin}/callback`,
    scope: "openid email offline_access",
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
  };
  return oidc.buildAuthorizationUrlWithPAR(config, request, { DPoP });
}

async function finish(url) {
  const redeem = (options) => oidc.authorizationCodeGrant(config, url, { pkceCodeVerifier: verifier }, undefined, options);
  const otherKey = oidc.getDPoPHandle(config, await oidc.randomDPoPKeyPair());
  const withOtherKey = await redeem({ DPoP: otherKey }).catch((refusal) => refusal.error);
  const first = await redeem({ DPoP });
  const second = await oidc.refreshTokenGrant(config, first.refresh_token, undefined, { DPoP });
  const userInfo = (options) => oidc.fetchUserInfo(config, second.access_token, first.claims().sub, options);
  return {
    with_other_key: withOtherKey,
    token_type: second.token_type,
    thumbprint: await DPoP.calculateThumbprint(),
    userinfo: await userInfo({ DPoP }),
    as_bearer: await userInfo().catch((refusal) => refusal.status),
    introspection: await oidc.tokenIntrospection(config, second.access_token),
  };
}

const server = createServer(async (request, response) => {
  const url = new URL(request.url, `http://127.0.0.1:${server.address().port}`);
  const show = (seen) => response.writeHead(200, { "content-type": "text/plain" }).end(JSON.stringify(seen));
  try {
    if (url.pathname === "/keys") show({ keys: [await jose.exportJWK(publicKey)] });
    else if (url.pathname === "/sign-in") response.writeHead(302, { location: (await start(url.origin)).href }).end();
    else show(await finish(url));
  } catch (error) {
    show({ failure: error.code, message: error.message, cause: error.cause });
  }
});
server.listen(0, "127.0.0.1", () => console.log(`ready http://127.0.0.1:${server.address().port}`));
