import type { Json, Logic } from "wasmlogic";
import { copyOf } from "../../common/objects.js";
import { messageOf } from "../../common/text.js";
import { readPath, sourceSegmentsOf } from "../context/paths.js";
import { computedText, type Field, flag, optional } from "../fields.js";
import type { Message } from "../types.js";
import { Arrays, isElementPath } from "../xml/arrays.js";
import { readLossless } from "../xml/lossless-reader.js";
import { readPlain } from "../xml/plain-reader.js";
import { type BuiltIn, invalid, type Loader, parameter, storing } from "./built-in.js";
import { readJson } from "./json-reader.js";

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

export const parseJson: BuiltIn<Input> = {
  fields,
  load({ source, target }, loader) {
    const read = readerOf(source, loader);
    return storing(target, loader, (message, path) => {
      const { value: text } = read(message);
      if (typeof text !== "string") return [copyOf(text)];
      const json = text.startsWith("\ufeff") ? text.slice(1) : text;
      const reading = readJson(json);
      if (!reading) return [text];
      const { value, mayHoldBigints, isCompact } = reading;
      return [mayHoldBigints ? loader.admit(value, path, message) : value, isCompact ? json : undefined];
    });
  },
};

const elementPaths: Field = {
  expected: 'an array of names or paths of elements, such as "Tx" or "Batch.Tx"',
  accepts: (value) => Array.isArray(value) && value.every(isElementPath),
};

export const parseXml: BuiltIn<Input & { arrays?: string[]; lossless?: boolean }> = {
  fields: { ...fields, arrays: optional(elementPaths), lossless: optional(flag) },
  load(input, loader) {
    const read = readerOf(input.source, loader);
    const readXml = input.lossless ? readLossless : readPlain;
    const arrays = Arrays.of(input.arrays ?? []);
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
