// An MCP server with one tool, for users of Auth Studio. It needs no secret: it checks tokens with the published keys.
import { once } from "node:events";
import { parseArgs } from "node:util";
import { InvalidTokenError } from "@modelcontextprotocol/sdk/server/auth/errors.js";
import { requireBearerAuth } from "@modelcontextprotocol/sdk/server/auth/middleware/bearerAuth.js";
import { getOAuthProtectedResourceMetadataUrl } from "@modelcontextprotocol/sdk/server/auth/router.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import express from "express";
import { createRemoteJWKSet, jwtVerify } from "jose";

const { values: options } = parseArgs({
  options: {
    authority: { type: "string", default: "http://localhost:5080" },
    port: { type: "string", default: "5083" },
  },
});
const discovery = await fetch(`${options.authority.replace(/\/$/, "")}/.well-known/openid-configuration`);
const { issuer, jwks_uri } = await discovery.json();
const keys = createRemoteJWKSet(new URL(jwks_uri));

const app = express();
const listener = app.listen(Number(options.port), "127.0.0.1");
await once(listener, "listening");

// This server's URL is the audience of its application in the Studio.
const resource = `http://127.0.0.1:${listener.address().port}/mcp`;
const scopes = ["profile:read"];

// A client without a token gets a 401 that points here, and so learns where to sign in and what to ask for.
const resourceMetadataUrl = getOAuthProtectedResourceMetadataUrl(new URL(resource));
app.get(new URL(resourceMetadataUrl).pathname, (_, response) =>
  response.json({ resource, authorization_servers: [issuer], scopes_supported: scopes }),
);

async function verifyAccessToken(token) {
  try {
    // The audience keeps out tokens for other APIs, and the type keeps out ID tokens.
    const { payload } = await jwtVerify(token, keys, { issuer, audience: resource, typ: "at+jwt" });
    return { token, clientId: payload.client_id, scopes: payload.scope?.split(" ") ?? [], expiresAt: payload.exp, extra: payload };
  } catch {
    throw new InvalidTokenError("The token has expired, or is not for this server.");
  }
}

function createMcpServer() {
  const server = new McpServer({ name: "auth-studio-sample", version: "1.0.0" });
  server.registerTool("whoami", { description: "Says which user is signed in, and through which client." }, ({ authInfo }) => ({
    content: [{ type: "text", text: `User ${authInfo.extra.sub}, through ${authInfo.clientId}` }],
  }));
  return server;
}

app.use("/mcp", requireBearerAuth({ verifier: { verifyAccessToken }, requiredScopes: scopes, resourceMetadataUrl }));
app.post("/mcp", async (request, response) => {
  // It keeps no sessions, so each request gets a server of its own.
  const server = createMcpServer();
  const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined });
  response.on("close", () => server.close());
  await server.connect(transport);
  await transport.handleRequest(request, response);
});
app.all("/mcp", (_, response) => response.set("Allow", "POST").sendStatus(405));

console.log(`Serving MCP at ${resource}`);
