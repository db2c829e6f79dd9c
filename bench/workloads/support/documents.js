import { createRandom } from "./random.js";

const SEED = 20240229;
const BATCH_COUNT = 3;
const BATCH_LENGTH = 1e6;
const FEWEST_RECORDS = 4;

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

/** The same documents as values, as JSON.parse gives them. */
export const documentObjects = (workload) => documentTexts(workload).map((text) => JSON.parse(text));

/** A few batches of JSON Lines in UTF-8, each of about 1 MB, or of four records where those are more. */
export function documentBatches({ createDocument }) {
  const random = createRandom(SEED);
  return Array.from({ length: BATCH_COUNT }, () => {
    let lines = "";
    for (let count = 0; count < FEWEST_RECORDS || lines.length < BATCH_LENGTH; count++) {
      lines += `${JSON.stringify(createDocument(random))}\n`;
    }
    return new TextEncoder().encode(lines);
  });
}
