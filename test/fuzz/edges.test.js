// Input that ends where the space for it ends. The reader loads whole vectors, and so looks past the end.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";

const INBOX_BYTES = 196_608;
const ENDINGS = [
  '"a"}',
  '"a',
  '"\\',
  '"\\u12',
  '"é',
  '"\ud83d',
  "1}",
  "1.",
  "12345678",
  "fals",
  '1,"b',
  "[1, ",
  "{}} ",
];
const READ_NONE = { rule: 7, read: () => 7 };
const READ_ALL = { rule: { var: "" }, read: (data) => data };
const READ_LAST = { rule: { var: "a" }, read: ({ a }) => a };
const require = createRequire(import.meta.url);

/** A document of this many bytes or units, with a long key to make up the length. */
function asText(letter) {
  return (length, ending) =>
    `{"${letter.repeat(length - ending.length - 10)}":0,"a":${ending}`.padStart(length);
}

const FORMS = [
  {
    form: "bytes",
    inboxLength: INBOX_BYTES,
    create: (length, ending) =>
      Buffer.from(asText("k")(length + ending.length - Buffer.byteLength(ending), ending)),
  },
  { form: "ASCII text", inboxLength: INBOX_BYTES / 3, create: asText("k") },
  { form: "text of three bytes a letter", inboxLength: INBOX_BYTES / 3, create: asText("日") },
];

/** An engine on an instance of its own, whose memory has not grown yet. */
function loadAfresh() {
  const folder = dirname(require.resolve("wasmlogic"));
  for (const path of Object.keys(require.cache)) if (path.startsWith(folder)) delete require.cache[path];
  const { Instance } = WebAssembly;
  let memory;
  WebAssembly.Instance = function (module, imports) {
    const instance = new Instance(module, imports);
    ({ memory } = instance.exports);
    return instance;
  };
  try {
    const engine = new (require("wasmlogic").DataLogic)();
    const readings = [READ_NONE, READ_LAST, READ_ALL].map((reading) => ({
      ...reading,
      compiled: engine.compile(reading.rule),
    }));
    return { readings, memoryBytes: () => memory.buffer.byteLength };
  } finally {
    WebAssembly.Instance = Instance;
  }
}

function expectedOutcome({ read }, input) {
  try {
    return { result: read(JSON.parse(input.toString())) };
  } catch {
    return { error: "Parse Error" };
  }
}

function expectAgreement(reading, input) {
  let outcome;
  try {
    outcome = { result: JSON.parse(reading.compiled.evaluateText(input)) };
  } catch (error) {
    outcome = { error: error.type ?? error };
  }
  expect(outcome, `${input.length} long, ending in ${input.slice(-12)}`).toEqual(
    expectedOutcome(reading, input),
  );
}

describe.each(FORMS)("$form", ({ inboxLength, create }) => {
  test("is read at the edge of the inbox", () => {
    const { readings } = loadAfresh();
    for (let length = inboxLength - 17; length <= inboxLength + 2; length++) {
      ENDINGS.forEach((ending, i) => expectAgreement(readings[(length + i) % 3], create(length, ending)));
    }
  });

  test("is read at the edge of memory", () => {
    // The first input makes room, and the longest that then fits ends where memory does.
    function loadWithRoom() {
      const { readings, memoryBytes } = loadAfresh();
      const read = (length) => readings[0].compiled.evaluateText(create(length, "1}"));
      read(inboxLength + 100);
      const room = memoryBytes();
      return { reading: readings[0], read, hasGrown: () => memoryBytes() > room };
    }
    let [fits, overflows] = [inboxLength, inboxLength * 8];
    while (overflows - fits > 1) {
      const middle = (fits + overflows) >> 1;
      const { read, hasGrown } = loadWithRoom();
      read(middle);
      if (hasGrown()) overflows = middle;
      else fits = middle;
    }
    const { reading, read, hasGrown } = loadWithRoom();
    for (let length = fits - 3; length <= fits; length++) {
      for (const ending of ENDINGS) expectAgreement(reading, create(length, ending));
    }
    read(overflows);
    expect(hasGrown()).toBe(true);
  });
});
