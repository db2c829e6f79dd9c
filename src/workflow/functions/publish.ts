import type { Json, Logic } from "wasmlogic";
import { parseExact, stringifyExact, writeJson } from "../../common/exact-json.js";
import { isObject } from "../../common/objects.js";
import { messageOf } from "../../common/text.js";
import { keySegment, readPath, type Segment, sourceSegmentsOf } from "../context/paths.js";
import { computedText, flag, optional } from "../fields.js";
import { sortedKeys } from "../message.js";
import type { Context } from "../types.js";
import { placeOf, writeLossless } from "../xml/lossless-writer.js";
import { writePlain } from "../xml/plain-writer.js";
import { isName } from "../xml/syntax.js";
import { type BuiltIn, invalid, type Loader, parameter, storing } from "./built-in.js";

interface Input {
  source: Logic;
  target: Logic;
  pretty?: boolean;
}

const fields = { source: computedText, target: computedText, pretty: optional(flag) };

/** The function gives the source's value, and its path in `data`. */
function finderOf(
  given: Logic,
  name: string,
  loader: Loader,
): (context: Context) => [Json, readonly Segment[]] {
  const sourceIn = parameter(given, "source", loader, (source) => ({
    source,
    paths: [[keySegment(source)], sourceSegmentsOf(source), sourceSegmentsOf(source.replace(/^data\./, ""))],
  }));
  return (context) => {
    const { source, paths } = sourceIn(context);
    const path = paths.find((each) => readPath(context.data, each) !== undefined);
    const value = path && readPath(context.data, path);
    if (path && value !== null) return [value as Json, path];
    throw invalid(`${name}: Source 'data.${source}' not found or is null`);
  };
}

export const publishJson: BuiltIn<Input> = {
  fields,
  load({ source, target, pretty }, loader) {
    const find = finderOf(source, "PublishJson", loader);
    return storing(target, loader, ({ context }) => [
      writeJson(find(context)[0], pretty ? 2 : 0, sortedKeys),
    ]);
  },
};

export const publishXml: BuiltIn<Input & { root_element?: Logic; lossless?: boolean }> = {
  fields: { ...fields, root_element: optional(computedText), lossless: optional(flag) },
  load({ source, target, root_element, lossless }, loader) {
    const find = finderOf(source, "PublishXml", loader);
    const rootIn =
      root_element === undefined ? undefined : parameter(root_element, "root_element", loader, String);
    return storing(target, loader, ({ context }) => {
      const [found, path] = find(context);
      const root = rootIn?.(context);
      if (root !== undefined && !isName(root))
        throw invalid(`PublishXml: root_element ${JSON.stringify(root)} is not an XML name`);
      if (!lossless && isObject(found) && found.$root !== undefined && found.$prefix !== undefined)
        loader.log(
          "warn",
          'The source was parsed with "lossless", which publish_xml needs too to restore it',
        );
      try {
        // A handler may have stored a date, or left a member undefined.
        const value = parseExact(stringifyExact(found)) as Json;
        return [
          lossless
            ? writeLossless(value, root, placeOf(context.data, path))
            : writePlain(value, root ?? "root"),
        ];
      } catch (error) {
        throw invalid(`PublishXml: ${messageOf(error)}`);
      }
    });
  },
};
