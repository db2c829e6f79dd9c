// A static file server on a free loopback port.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

const CONTENT_TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

async function readAsset(root, url) {
  const path = decodeURIComponent(url.split("?")[0]);
  const file = join(root, path, path.endsWith("/") ? "index.html" : "");
  if (!file.startsWith(root + sep)) throw new Error(`${path} is outside the served folder`);
  return { body: await readFile(file), type: CONTENT_TYPES[extname(file)] ?? "application/octet-stream" };
}

/** Serves a folder. `headers` go with every file, and override its type. Returns `{ origin, close }`. */
export async function serve(folder, { headers = {} } = {}) {
  const root = resolve(folder);
  const server = createServer((request, response) => {
    readAsset(root, request.url).then(
      ({ body, type }) => response.writeHead(200, { "Content-Type": type, ...headers }).end(body),
      () => response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found"),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((closed) => server.close(closed));
    },
  };
}
