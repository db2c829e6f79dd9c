// A rule service. It keeps nothing between requests, so any number of copies can run.

import { CompiledRule } from "wasmlogic";
import { rules } from "./rules.js";

const MAX_BODY_BYTES = 1024 * 1024;

// Compiled at start-up, so a broken rule fails the deployment rather than a request.
const compiledRules = new Map(
  Object.entries(rules).map(([name, rule]) => [name, new CompiledRule(JSON.stringify(rule))]),
);

const failure = (status, error, headers) => Response.json({ error }, { status, headers });
const wrongMethod = (allowed) => failure(405, `Use ${allowed}.`, { Allow: allowed });

/** The body as text, or undefined when it is too long. Content-Length may be absent, so bytes are counted. */
async function readBody(request) {
  const chunks = [];
  let length = 0;
  for await (const chunk of request.body ?? []) {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return new Blob(chunks).text();
}

async function evaluateRequest(rule, request) {
  const data = await readBody(request);
  if (data === undefined) return failure(413, `The body is longer than ${MAX_BODY_BYTES} bytes.`);
  try {
    const body = `{"result":${rule.evaluate(data)}}`;
    return new Response(body, { headers: { "Content-Type": "application/json" } });
  } catch (error) {
    // The engine throws strings. Anything else is a fault of the service.
    if (typeof error !== "string") throw error;
    return failure(error.startsWith("Parse error") ? 400 : 422, error);
  }
}

export default {
  fetch(request) {
    const { pathname } = new URL(request.url);
    if (pathname === "/rules") return request.method === "GET" ? Response.json(rules) : wrongMethod("GET");
    const rule = compiledRules.get(/^\/rules\/(.+)$/.exec(pathname)?.[1]);
    if (!rule) return failure(404, `Nothing is at ${pathname}. GET /rules lists the rules.`);
    return request.method === "POST" ? evaluateRequest(rule, request) : wrongMethod("POST");
  },
};
