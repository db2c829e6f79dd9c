// What the rules ask for beyond their own field's value, gathered while they compile.

import type { Dict } from "./python/values.js";
import type { SchemaNeeds } from "./types.js";

export class Needs {
  readonly lookups = new Set<SchemaNeeds["lookups"][number]>();
  readsAnyField = false;
  private readonly undeclared = new Map<string, SchemaNeeds["undeclaredFields"][number]>();
  private readonly earlierFields = new Set<string>();

  constructor(private readonly schema: Dict) {}

  addFields(names: readonly string[], field: string, rule: string): void {
    for (const name of names) {
      if (!this.schema.has(name) && !this.undeclared.has(name))
        this.undeclared.set(name, { name, field, rule });
    }
  }

  addVisit(names: readonly string[]): void {
    this.lookups.add("visit");
    for (const name of names) this.earlierFields.add(name);
  }

  summary(): SchemaNeeds {
    return {
      undeclaredFields: [...this.undeclared.values()],
      earlierFields: [...this.earlierFields],
      readsAnyField: this.readsAnyField,
      lookups: [...this.lookups],
    };
  }
}
