// The MCP SDK's client. /sign-in connects and sends the browser where the SDK says. /callback calls a tool and shows what it saw.
// With "registered" it has a client ID already, with "document" it describes itself over https, and otherwise it registers.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { UnauthorizedError } from "@modelcontextprotocol/sdk/client/auth.js";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";

const [mcpUrl, way, argument] = process.argv.slice(2);
const saved = { client: way === "registered" ? { client_id: argument } : undefined };

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${server.address().port}`;
}

async function publishDocument(pem) {
  const host = await listen(
    https.createServer({ key: pem, cert: pem }, (_, response) =>
      response.end(JSON.stringify({ ...provider.clientMetadata, client_id: provider.clientMetadataUrl })),
    ),
  );
  return `https://${host}/client.json`;
}

const origin = `http://${await listen(http.createServer(answer))}`;
const provider = {
  redirectUrl: `${origin}/callback`,
  clientMetadataUrl: way === "document" ? await publishDocument(readFileSync(argument)) : undefined,
  clientMetadata: {
    client_name: "Desk Agent",
    redirect_uris: [`${origin}/callback`],
    grant_types: ["authorization_code", "refresh_token"],
    response_types: ["code"],
    token_endpoint_auth_method: "none",
  },
  clientInformation: () => saved.client,
  saveClientInformation: (client) => (saved.client = client),
  tokens: () => saved.tokens,
  saveTokens: (tokens) => (saved.tokens = tokens),
  codeVerifier: () => saved.verifier,
  saveCodeVerifier: (verifier) => (saved.verifier = verifier),
  redirectToAuthorization: (url) => (saved.authorizationUrl = url),
};
const newTransport = () => new StreamableHTTPClientTransport(new URL(mcpUrl), { authProvider: provider });

async function whoami() {
  const client = new Client({ name: "desk-agent", version: "1.0.0" });
  await client.connect(newTransport());
  const result = await client.callTool({ name: "whoami" });
  await client.close();
  return result.content[0].text;
}

async function finish(code) {
  await newTransport().finishAuth(code);
  const seen = { client_id: saved.client.client_id, answer: await whoami() };
  if (!saved.tokens.refresh_token) return seen;

  // The server refuses this token, which makes the SDK refresh.
  saved.tokens.access_token = "spoiled";
  return { ...seen, after_refresh: await whoami() };
}

async function answer(request, response) {
  const url = new URL(request.url, origin);
  const work = { "/sign-in": whoami, "/callback": () => finish(url.searchParams.get("code")) }[url.pathname];
  try {
    response.setHeader("content-type", "text/plain").end(JSON.stringify(await work?.()));
  } catch (error) {
    if (error instanceof UnauthorizedError) response.writeHead(302, { location: saved.authorizationUrl.href }).end();
    else response.end(JSON.stringify({ failure: error.message }));
  }
}

console.log(`ready ${origin}`);
