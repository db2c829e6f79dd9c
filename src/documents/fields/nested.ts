// The entries that hold others.

import { copyOf } from "../../common/objects.js";
import { describeKind } from "../../common/text.js";
import { fieldOf } from "../computed/computed.js";
import { readRule } from "../computed/custom.js";
import { rowsOf } from "../computed/zip.js";
import type { Setting } from "../config/setting.js";
import { type Lines, pagesOf } from "../layout/lines.js";
import { METHODS } from "../methods/index.js";
import { Output } from "../output.js";
import type { Outline } from "../scope.js";
import { readRange } from "../sections/range.js";
import { isTable } from "../values.js";
import { type Entry, type ListReader, runEntries } from "./entry.js";

export type Nest = Pick<Entry, "extract" | "inner">;

function mayDefine({ id, kind, inner = [] }: Entry, wanted: string): boolean {
  if (kind === "conditional") return inner.some((entry) => mayDefine(entry, wanted));
  return id === wanted || kind === "customComputationGroup";
}

function outlinesOf(lines: Lines): Outline[] {
  return pagesOf(lines).map((page) =>
    page.reduce<Outline>(
      (around, { left, top, right, bottom }) => ({
        ...around,
        left: Math.min(around.left, left),
        top: Math.min(around.top, top),
        right: Math.max(around.right, right),
        bottom: Math.max(around.bottom, bottom),
      }),
      {
        kind: "section",
        page: page[0].page,
        left: Infinity,
        top: Infinity,
        right: -Infinity,
        bottom: -Infinity,
      },
    ),
  );
}

export function readSections(setting: Setting, id: string, readEntries: (setting: Setting) => Entry[]): Nest {
  const cut = setting.get("range").read(readRange);
  const inner = readEntries(setting);
  const required = setting
    .get("requiredFields")
    .items()
    .map((item) => {
      if (inner.some((entry) => mayDefine(entry, item.name()))) return item.name();
      throw item.error(`the sections have no field ${JSON.stringify(item.name())}, so all would be dropped`);
    });
  setting.get("display").flag();
  return {
    inner,
    extract: (all, parent, scope) =>
      cut(all, scope.document)
        .map(({ own, lines }, i) => {
          const path = `${scope.path}${id}.${i}`;
          scope.record?.({ path, outlines: outlinesOf(own) });
          return runEntries(inner, lines, new Output(parent.errors, parent), {
            ...scope,
            own,
            path: `${path}.`,
          });
        })
        .filter((output) => required.every((id) => output.has(id)))
        .map(({ visible }) => visible),
  };
}

function conditional(method: Setting, readList: ListReader): Nest {
  const holds = readRule(method.get("condition"));
  if (!method.get("fieldsOnPass").isGiven)
    throw method.get("fieldsOnPass").error("it is required, and must be an array");
  const [onPass, onFail] = [readList(method.get("fieldsOnPass")), readList(method.get("fieldsOnFail"))];
  return {
    inner: [...onPass, ...onFail],
    extract(lines, output, scope) {
      const result = holds(output);
      if (typeof result !== "boolean")
        throw new Error(`the condition must give true or false, got ${describeKind(result)}`);
      return void runEntries(result ? onPass : onFail, lines, output, scope);
    },
  };
}

function addComputedFields(method: Setting, readList: ListReader): Nest {
  const source = method.get("source_id").name();
  method.get("fields").items(true);
  const inner = readList(method.get("fields"));
  const misfit = inner.find(({ kind }) => kind === "sections" || Object.hasOwn(METHODS, kind));
  if (misfit)
    throw method
      .get("fields")
      .error(`a row has no lines, so ${JSON.stringify(misfit.id)} must be a computed field`);
  return {
    inner,
    extract(_, parent, scope) {
      const table = fieldOf(parent, source);
      if (table === null) return null;
      if (!isTable(table)) throw new Error(`its source ${JSON.stringify(source)} is not a table`);
      return rowsOf(copyOf(table)).map((cells) => {
        const output = new Output(parent.errors, parent);
        for (const [id, cell] of Object.entries(cells)) output.set(id, cell);
        return runEntries(inner, [], output, scope).visible;
      });
    },
  };
}

export const NESTING: Readonly<Record<string, (method: Setting, readList: ListReader) => Nest>> = {
  conditional,
  addComputedFields,
};
