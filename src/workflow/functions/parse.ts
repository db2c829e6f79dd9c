import type { Json, Logic } from "wasmlogic";
import { mayHoldBigints, parseExact } from "../../common/exact-json.js";
import { copyOf, isDeeperThan } from "../../common/objects.js";
import { messageOf } from "../../common/text.js";
import { readPath, sourceSegmentsOf } from "../context/paths.js";
import { computedText, flag, optional, texts } from "../fields.js";
import { DEEPEST } from "../message.js";
import type { Message } from "../types.js";
import { readLossless } from "../xml/lossless-reader.js";
import { readPlain } from "../xml/plain-reader.js";
import { localName } from "../xml/syntax.js";
import { type BuiltIn, invalid, type Loader, parameter, storing } from "./built-in.js";

interface Input {
  source: Logic;
  target: Logic;
}

const fields = { source: computedText, target: computedText };

function readerOf(given: Logic, loader: Loader): (message: Message) => { source: string; value: Json } {
  const sourceIn = parameter(given, "source", loader, (source) => {
    const isPayload = source === "payload" || source.startsWith("payload.");
    return {
      source,
      isPayload,
      path: sourceSegmentsOf(isPayload ? source.slice("payload.".length) : source),
    };
  });
  return ({ payload, context }) => {
    const { source, isPayload, path } = sourceIn(context);
    return { source, value: readPath(isPayload ? payload : context, path) ?? null };
  };
}

/** Undefined for text that is not JSON. */
function parsed(json: string): Json | undefined {
  let value: Json;
  try {
    value = JSON.parse(json) as Json;
  } catch {
    return undefined;
  }
  if (json.length > DEEPEST * 2 && isDeeperThan(value, DEEPEST)) {
    throw invalid(`Failed to parse JSON: it is nested more than ${DEEPEST} deep`);
  }
  return value;
}

export const parseJson: BuiltIn<Input> = {
  fields,
  load({ source, target }, loader) {
    const read = readerOf(source, loader);
    return storing(target, loader, (message, path) => {
      const { value: text } = read(message);
      if (typeof text !== "string") return [copyOf(text)];
      const json = text.startsWith("\ufeff") ? text.slice(1) : text;
      const value = parsed(json);
      if (value === undefined) return [text];
      if (mayHoldBigints(json)) return [loader.admit(parseExact(json) as Json, path, message)];
      // The result of a run stays on one line, and free of lone surrogates.
      return /[\n\r\ud800-\udfff]/.test(json) ? [value] : [value, json];
    });
  },
};

export const parseXml: BuiltIn<Input & { arrays?: string[]; lossless?: boolean }> = {
  fields: { ...fields, arrays: optional(texts), lossless: optional(flag) },
  load(input, loader) {
    const read = readerOf(input.source, loader);
    const readXml = input.lossless ? readLossless : readPlain;
    const arrays = new Set(input.arrays?.map(localName));
    return storing(input.target, loader, (message) => {
      const { source, value: xml } = read(message);
      if (typeof xml !== "string") throw invalid(`ParseXml: Source '${source}' is not a string`);
      try {
        return [readXml(xml, arrays)];
      } catch (error) {
        throw invalid(`Failed to parse XML: ${messageOf(error)}`);
      }
    });
  },
};
