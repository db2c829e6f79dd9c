import { createRandom } from "./random.js";

const SEED = 20240229;

/** The JSON texts of a workload, the same on every call. */
export function documentTexts({ documentCount, createDocument, indent }) {
  const random = createRandom(SEED);
  return Array.from({ length: documentCount }, () =>
    asReadFromNetwork(JSON.stringify(createDocument(random), null, indent)),
  );
}

// JSON.stringify may return a rope, whereas text decoded from bytes is flat.
function asReadFromNetwork(text) {
  return new TextDecoder().decode(new TextEncoder().encode(text));
}
