import type { Json } from "wasmlogic";
import { copyOf, isDeeperThan } from "../../common/objects.js";
import { messageOf } from "../../common/text.js";
import { text } from "../fields.js";
import { DEEPEST } from "../message.js";
import { readPath, sourceSegmentsOf } from "../paths.js";
import type { Message } from "../types.js";
import { type BuiltIn, invalid, storing } from "./built-in.js";
import { readXml } from "./xml-reader.js";

interface Input {
  source: string;
  target: string;
}

const fields = { source: text, target: text };

function readerOf(source: string): (message: Message) => Json {
  const isPayload = source === "payload" || source.startsWith("payload.");
  const path = sourceSegmentsOf(isPayload ? source.slice("payload.".length) : source);
  return (message) => readPath(isPayload ? message.payload : message.context, path) ?? null;
}

function parseOrKeep(source: string): [value: Json, json?: string] {
  const json = source.startsWith("\ufeff") ? source.slice(1) : source;
  let value: Json;
  try {
    value = JSON.parse(json) as Json;
  } catch {
    return [source];
  }
  if (json.length > DEEPEST * 2 && isDeeperThan(value, DEEPEST)) {
    throw invalid(`Failed to parse JSON: it is nested more than ${DEEPEST} deep`);
  }
  // The result of a run stays on one line, and free of lone surrogates.
  return /[\n\r\ud800-\udfff]/.test(json) ? [value] : [value, json];
}

export const parseJson: BuiltIn<Input> = {
  fields,
  load({ source, target }, loader) {
    const read = readerOf(source);
    return storing(target, loader, (message) => {
      const value = read(message);
      return typeof value === "string" ? parseOrKeep(value) : [copyOf(value)];
    });
  },
};

export const parseXml: BuiltIn<Input> = {
  fields,
  load({ source, target }, loader) {
    const read = readerOf(source);
    return storing(target, loader, (message) => {
      const xml = read(message);
      if (typeof xml !== "string") throw invalid(`ParseXml: Source '${source}' is not a string`);
      try {
        return [readXml(xml)];
      } catch (error) {
        throw invalid(`Failed to parse XML: ${messageOf(error)}`);
      }
    });
  },
};
