// A single-page app on oidc-client-ts, on an origin of its own. The browser makes every call to the server.
import { createReadStream } from "node:fs";
import { createServer } from "node:http";

const [authority, clientId] = process.argv.slice(2);
const page = `<!doctype html>
<link rel="icon" href="data:,">
<h1></h1>
<button id="in">Sign in</button> <button id="renew">Renew</button> <button id="out">Sign out</button>
<script src="/library.js"></script>
<script type="module">
  const users = new oidc.UserManager({
    authority: "${authority}",
    client_id: "${clientId}",
    redirect_uri: location.origin + "/callback",
    post_logout_redirect_uri: location.origin + "/bye",
    scope: "openid profile email offline_access",
    loadUserInfo: true,
    revokeTokensOnSignout: true,
  });
  const show = (text) => (document.querySelector("h1").textContent = text);
  document.querySelector("#in").onclick = () => users.signinRedirect();
  document.querySelector("#renew").onclick = async () => show("Renewed for " + (await users.signinSilent()).profile.email);
  document.querySelector("#out").onclick = () => users.signoutRedirect({ state: "Signed out" });

  if (location.pathname === "/callback") show("Hello, " + (await users.signinCallback()).profile.preferred_username);
  else if (location.pathname === "/bye") show((await users.signoutRedirectCallback()).userState);
  else show("Welcome");
</script>`;

const server = createServer((request, response) => {
  if (request.url !== "/library.js") return response.writeHead(200, { "content-type": "text/html" }).end(page);

  response.writeHead(200, { "content-type": "text/javascript" });
  createReadStream("node_modules/oidc-client-ts/dist/browser/oidc-client-ts.min.js").pipe(response);
});
server.listen(0, "127.0.0.1", () => console.log(`ready http://127.0.0.1:${server.address().port}`));
