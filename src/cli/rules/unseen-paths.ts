// The paths that rules read and that no record has. A misspelt path, or the wrong file, gives every record one result.

import { getOwn, isObject } from "../../common/objects.js";
import { noteOn } from "../input/files.js";
import { listed } from "../output/terminal.js";
import { knownPart } from "./columns.js";

const ALWAYS_PARSED = 100;

/** A key may have dots of its own. Whether a list or a text has an index is left to the engine. */
function has(value: unknown, keys: readonly string[]): boolean {
  if (keys.length === 0) return true;
  if (Array.isArray(value) || typeof value === "string") return /^(-?\d+|length)$/.test(keys[0]);
  if (!isObject(value)) return false;
  return keys.some((_, i) => {
    const member = getOwn(value, keys.slice(0, i + 1).join("."));
    return member !== undefined && has(member, keys.slice(i + 1));
  });
}

export class UnseenPaths {
  private readonly all: readonly string[];
  private unseen: readonly string[];
  private records = 0;

  constructor(paths: readonly string[]) {
    this.all = [...new Set(paths.map(knownPart))];
    this.unseen = this.all.filter(Boolean);
  }

  /** `json` is valid. Past the first records, only one that spells a path's last key is worth parsing. */
  add(json: string): void {
    const isEarly = this.records++ < ALWAYS_PARSED;
    const mayHave = (path: string): boolean => json.includes(`${path.slice(path.lastIndexOf(".") + 1)}"`);
    if (!this.unseen.some((path) => isEarly || mayHave(path))) return;
    const record: unknown = JSON.parse(json);
    this.unseen = this.unseen.filter((path) => !has(record, path.split(".")));
  }

  /** The rules read fields, and the records have none of them. */
  get isEveryPath(): boolean {
    return this.records > 0 && this.unseen.length > 0 && this.unseen.length === this.all.length;
  }

  get message(): string {
    return `no record has ${listed(this.unseen)}, which the rule reads`;
  }

  note(file: string): void {
    if (this.records > 0 && this.unseen.length > 0) noteOn(file, this.message);
  }
}
