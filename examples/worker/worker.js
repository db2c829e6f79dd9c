// A service for rules and feature flags. It keeps nothing between requests, so any number of copies can run.

import { DataLogic, LogicError } from "wasmlogic";
import flagFile from "./flags.json" with { type: "json" };
import { compileFlags } from "./flags.js";
import { rules } from "./rules.js";

/** These hold the engine to 63 MiB of a Worker's 128 MB, whatever arrives. */
const limits = { inputBytes: 2 ** 20, memoryBytes: 8 * 2 ** 20 };

// Compiled at start-up, so a broken rule or flag fails the deployment rather than a request.
const engine = new DataLogic({ limits });
const compiledRules = new Map(Object.entries(rules).map(([name, rule]) => [name, engine.compile(rule)]));
const compiledFlags = compileFlags(flagFile, limits);

const failure = (status, error, headers) => Response.json({ error }, { status, headers });
const wrongMethod = (allowed) => failure(405, `Use ${allowed}.`, { Allow: allowed });

/** The body's bytes, or undefined when it is too long. Content-Length may be absent, so they are counted. */
async function readBody(request) {
  const chunks = [];
  let length = 0;
  for await (const chunk of request.body ?? []) {
    length += chunk.length;
    if (length > limits.inputBytes) return undefined;
    chunks.push(chunk);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function answerRule(rule, body) {
  const result = rule.evaluateText(body);
  return new Response(`{"result":${result}}`, { headers: { "Content-Type": "application/json" } });
}

function answerFlag(flag, body) {
  // The engine's parser holds the body to the limits, and words errors as it does for a rule.
  const data = engine.parseData(body);
  const context = data.toJSON();
  data.free();
  const isObject = typeof context === "object" && context !== null && !Array.isArray(context);
  if (!isObject) return failure(400, "The context must be a JSON object.");
  const answer = flag(context);
  return Response.json(answer, { status: answer.error ? 422 : 200 });
}

function decoded(name) {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

const COLLECTIONS = new Map([
  ["rules", { listing: rules, members: compiledRules, answer: answerRule }],
  ["flags", { listing: [...compiledFlags.keys()], members: compiledFlags, answer: answerFlag }],
]);

export default {
  async fetch(request) {
    const { pathname } = new URL(request.url);
    const [, kind, name] = /^\/(\w+)(?:\/(.+))?$/.exec(pathname) ?? [];
    const collection = COLLECTIONS.get(kind);
    if (collection && !name) {
      return request.method === "GET" ? Response.json(collection.listing) : wrongMethod("GET");
    }
    const member = collection?.members.get(decoded(name));
    if (!member) return failure(404, `Nothing is at ${pathname}. GET /rules and GET /flags list what is.`);
    if (request.method !== "POST") return wrongMethod("POST");

    const body = await readBody(request);
    if (!body) return failure(413, `The body is longer than ${limits.inputBytes} bytes.`);
    try {
      return collection.answer(member, body);
    } catch (error) {
      // Anything else is a fault of the service.
      if (!(error instanceof LogicError)) throw error;
      return failure(error.type === "Parse Error" ? 400 : 422, error.message);
    }
  },
};
