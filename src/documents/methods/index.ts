import { box } from "./box.js";
import { checkbox, nearestCheckbox, signature } from "./checkbox.js";
import { column } from "./column.js";
import { documentRange } from "./document-range.js";
import { intersection } from "./intersection.js";
import { label } from "./label.js";
import type { MethodReader } from "./method.js";
import { passthrough } from "./passthrough.js";
import { regex } from "./regex.js";
import { region } from "./region.js";
import { row } from "./row.js";
import { fixedTable, table } from "./tables/found-table.js";
import { textTable } from "./tables/text-table.js";

/** These look at the ink. */
export const INK_METHODS: Readonly<Record<string, MethodReader>> = {
  box,
  checkbox,
  nearestCheckbox,
  signature,
  fixedTable,
  table,
};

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
  ...INK_METHODS,
};
