import { column } from "./column.js";
import { documentRange } from "./document-range.js";
import { intersection } from "./intersection.js";
import { label } from "./label.js";
import type { MethodReader } from "./method.js";
import { passthrough } from "./passthrough.js";
import { regex } from "./regex.js";
import { region } from "./region.js";
import { row } from "./row.js";
import { textTable } from "./text-table.js";

export const METHODS: Readonly<Record<string, MethodReader>> = {
  passthrough,
  label,
  row,
  column,
  region,
  intersection,
  documentRange,
  regex,
  textTable,
};
