import type { Json } from "wasmlogic";
import { type JsonObject, setOwn } from "../common/objects.js";
import type { ExtractionError } from "./model.js";
import { isNothing } from "./values.js";

/** The fields of the document or of one section, as they are extracted. */
export class Output {
  /** What later fields see, and in the end what is output. */
  readonly visible: JsonObject = {};
  private readonly values = new Map<string, Json>();
  private readonly suppressors: ((id: string) => boolean)[] = [];

  constructor(
    readonly errors: ExtractionError[],
    readonly parent?: Output,
  ) {}

  /** Its own fields, and then those of each section around it. */
  get sections(): JsonObject[] {
    return [this.visible, ...(this.parent?.sections ?? [])];
  }

  /** Whether the field has a value, suppressed or not. */
  has(id: string): boolean {
    return !isNothing(this.values.get(id));
  }

  set(id: string, value: Json): void {
    this.values.set(id, value);
    if (!this.suppressors.some((suppresses) => suppresses(id))) setOwn(this.visible, id, value);
  }

  suppress(suppresses: (id: string) => boolean): void {
    this.suppressors.push(suppresses);
    for (const id of this.values.keys()) if (suppresses(id)) delete this.visible[id];
  }
}
