// Serves the page on loopback. Any static file server would do.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const port = process.env.PORT ?? 5083;
const types = { html: "text/html", css: "text/css", js: "text/javascript" };
const files = ["index.html", "style.css", "page.js", "client.js", "keys.js", "node_modules/hash-wasm/dist/argon2.umd.min.js"];

createServer(async (request, response) => {
  const path = request.url.split("?")[0].slice(1);
  // An invitation's link opens /register.
  const file = path === "" || path === "register" ? "index.html" : path;
  if (!files.includes(file)) return response.writeHead(404).end();
  response.writeHead(200, { "Content-Type": `${types[file.split(".").pop()]}; charset=utf-8` });
  response.end(await readFile(new URL(file, import.meta.url)));
}).listen(port, "127.0.0.1", () => console.log(`The sample is at http://localhost:${port}`));
