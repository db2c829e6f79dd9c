import type { FormRecord, FormValidator } from "wasmlogic/forms";

export type Fields = FormValidator["fields"];

/** `row` counts from 1: a spreadsheet's row, a line of JSON Lines, or an array's item. */
export type Row = { row: number } & ({ record: FormRecord } | { fault: string });
