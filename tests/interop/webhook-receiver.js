// Answers 200 to a delivery that the standardwebhooks package verifies, and 400 to any other. PUT sets the secret.
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";

let secret;
const server = createServer(async (request, response) => {
  const body = await text(request);
  try {
    if (request.method === "PUT") secret = body;
    else new Webhook(secret).verify(body, request.headers);
  } catch {
    response.statusCode = 400;
  }
  response.end();
});
server.listen(0, "127.0.0.1", () => console.log(`ready http://127.0.0.1:${server.address().port}`));
