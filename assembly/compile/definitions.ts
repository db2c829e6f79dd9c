// The rules that `$ref` names. Each is read once for a program, and is then written out as nodes at each use,
// since what it reads, and how, depends on the scope there. Every use is paid for from the budget of compiling,
// so definitions that double each other meet a limit.

import { definitionText } from "../ground/host";
import { spend } from "../ground/limits";
import { state } from "../ground/state";
import { ABSENT, Value } from "../ground/value";
import { readJson } from "../json/reader";
import { create } from "../memory/arena";
import { Span, spanOf } from "../values/span";
import { newTable, Table } from "../values/table";

@unmanaged
class Definition {
  rule: Value;
  length: usize;
}

/** The default budget then allows 200,000 uses. */
const STEPS_PER_USE: usize = 500;

/** Those that the program has used, by name. */
let definitions: Table | null = null;
/** The bytes of JSON that all uses together stand for. */
export let lengthWrittenOut: i64 = 0;

export function forgetDefinitions(): void {
  definitions = null;
  lengthWrittenOut = 0;
}

/** The rule with this name, or `ABSENT`. */
export function useDefinition(name: Value): Value {
  if (!definitions) definitions = newTable(0);
  const entry = definitions!.find(name);
  const definition = entry ? changetype<Definition>(<usize>entry.value) : create<Definition>();
  if (!entry) {
    const text = changetype<Span | null>(definitionText(spanOf(name).start, spanOf(name).length));
    if (!text) return ABSENT;
    definition.rule = readJson(text.start, text.end, null, state.dataDepth);
    definition.length = text.length;
    definitions!.set(name, <Value>changetype<usize>(definition));
  }
  spend(STEPS_PER_USE + (definition.length >> 2));
  lengthWrittenOut += definition.length;
  return definition.rule;
}
