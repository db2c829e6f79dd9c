// Serves the module on loopback, rightly and in the ways that real servers get wrong.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

const bytes = readFileSync(new URL("../../dist/wasmlogic.wasm", import.meta.url));
const ROUTES = {
  "/engine": [200, "application/wasm", bytes],
  "/wrong-type": [200, "text/plain", bytes],
  "/truncated": [200, "application/wasm", bytes.subarray(0, 1000)],
  "/page": [200, "text/html", "\n<!doctype html>"],
  "/page-as-wasm": [200, "application/wasm", "<!doctype html>"],
  "/missing": [404, "text/plain", "Not found"],
};

export async function startModuleServer() {
  const server = createServer((request, response) => {
    const [status, type, body] = ROUTES[request.url] ?? ROUTES["/missing"];
    response.writeHead(status, { "Content-Type": type, Connection: "close" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { origin: `http://127.0.0.1:${server.address().port}`, stop: () => server.close() };
}
