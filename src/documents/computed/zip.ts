import type { Json } from "wasmlogic";
import { copyOf, type JsonObject } from "../../common/objects.js";
import { isGroup, isTable, type Table } from "../values.js";
import { type ComputedReader, fieldOf, readSources } from "./computed.js";

export function rowsOf({ columns }: Table): JsonObject[] {
  return (columns[0]?.values ?? []).map((_, i) =>
    Object.fromEntries(columns.map(({ id, values }) => [id, values[i] ?? null])),
  );
}

function zipped(fields: [id: string, value: Json][]): Json {
  const sources = copyOf(fields).filter(([, value]) => Array.isArray(value) || isTable(value));
  const tables = sources
    .map(([, value]) => value)
    .find((value) => Array.isArray(value) && value.some(isTable)) as Json[] | undefined;
  if (tables) return tables.map((table) => (isTable(table) ? rowsOf(table) : null));
  if (sources.length === 0) return null;
  const lists = sources.map(([id, value]) =>
    isTable(value)
      ? rowsOf(value)
      : isGroup(value)
        ? value
        : (value as Json[]).map((item) => ({ [id]: item })),
  );
  const arePlain = sources.every(([, value]) => !isTable(value) && !isGroup(value));
  return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, i) =>
    Object.fromEntries(
      lists.flatMap((list, source) =>
        Object.entries(list[i] ?? (arePlain ? { [sources[source][0]]: null } : {})),
      ),
    ),
  );
}

export const zip: ComputedReader = (setting) => {
  const { valuesIn } = readSources(setting);
  return (output) => zipped(valuesIn(output));
};

export const tableToSection: ComputedReader = (setting) => {
  const source = setting.get("source_id").name();
  return (output) => zipped([[source, fieldOf(output, source)]]);
};
