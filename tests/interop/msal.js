// A web app on MSAL Node. /callback redeems the code, refreshes, and shows what it saw.
// MSAL takes only an https authority, so this also puts TLS in front of the server. /authority says where.
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { ConfidentialClientApplication, CryptoProvider } from "@azure/msal-node";

const [serverUrl, clientId, clientSecret, keyFile] = process.argv.slice(2);
const listen = (server) => new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(`127.0.0.1:${server.address().port}`)));

const tls = { cert: readFileSync(process.env.NODE_EXTRA_CA_CERTS), key: readFileSync(keyFile) };
const front = https.createServer(tls, (request, response) => {
  const { method, headers } = request;
  const onward = http.request(serverUrl + request.url, { method, headers }, (reply) => {
    reply.pipe(response.writeHead(reply.statusCode, reply.headers));
  });
  request.pipe(onward.on("error", (error) => response.destroy(error)));
});
const host = await listen(front);
const authority = `https://${host}`;

// Without knownAuthorities, MSAL would ask Microsoft about this one.
const msal = new ConfidentialClientApplication({
  auth: { clientId, clientSecret, authority, knownAuthorities: [host], protocolMode: "OIDC" },
});
const { verifier, challenge } = await new CryptoProvider().generatePkceCodes();
// The server grants no User.Read, which most MSAL apps ask for, and MSAL asks for it again at each step.
const scopes = ["email", "orders.read", "User.Read"];

async function finish(code) {
  const first = await msal.acquireTokenByCode({ code, scopes, redirectUri, codeVerifier: verifier });
  const second = await msal.acquireTokenSilent({ account: first.account, scopes, forceRefresh: true });
  const third = await msal.acquireTokenSilent({ account: first.account, scopes, forceRefresh: true });
  const machine = await msal.acquireTokenByClientCredential({ scopes: ["orders.read"] });
  return { username: first.account.username, tokens: [first, second, third, machine].map((result) => result.accessToken) };
}

const app = http.createServer(async (request, response) => {
  const url = new URL(request.url, redirectUri);
  if (url.pathname === "/authority") return response.end(authority);
  if (url.pathname === "/sign-in") {
    const pkce = { codeChallenge: challenge, codeChallengeMethod: "S256" };
    const location = await msal.getAuthCodeUrl({ scopes, redirectUri, loginHint: url.searchParams.get("email"), ...pkce });
    return response.writeHead(302, { location }).end();
  }
  if (url.pathname !== "/callback") return response.writeHead(204).end();

  response.setHeader("content-type", "text/plain");
  response.end(JSON.stringify(await finish(url.searchParams.get("code")).catch((error) => ({ failure: error.message }))));
});
const origin = `http://${await listen(app)}`;
const redirectUri = `${origin}/callback`;
console.log(`ready ${origin}`);
