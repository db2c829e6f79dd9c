// Evaluates a flagd flag file. flagd's own JavaScript engine compiles with `eval`, which a Worker forbids.

import { DataLogic } from "wasmlogic";

function compileFlag(engine, flagKey, { state, variants, defaultVariant, targeting }) {
  if (state === "DISABLED") return () => ({ reason: "DISABLED" });

  function answer(variant, reason) {
    if (Object.hasOwn(variants, variant)) return { value: variants[variant], variant, reason };
    return { error: `The flag ${flagKey} has no variant ${JSON.stringify(variant)}.` };
  }
  // Without a default variant, the caller's own default applies.
  const hasDefault = (defaultVariant ?? null) !== null;
  const rule = Object.keys(targeting ?? {}).length > 0 ? engine.compile(targeting) : undefined;
  const fallback = hasDefault ? answer(defaultVariant, rule ? "DEFAULT" : "STATIC") : { reason: "DEFAULT" };
  if (fallback.error) throw new RangeError(fallback.error);
  if (!rule) return () => fallback;

  return (context) => {
    // A key after the spread would give each of these objects a shape of its own, which is slow in V8.
    const data = { $flagd: null, ...context };
    data.$flagd = { flagKey, timestamp: Math.floor(Date.now() / 1000) };
    const chosen = rule.evaluate(data);
    return chosen === null ? fallback : answer(String(chosen), "TARGETING_MATCH");
  };
}

/** For each flag's key, a function from an evaluation context to `{ value, variant, reason }` or `{ error }`. */
export function compileFlags({ flags, $evaluators = {} }, limits) {
  const engine = new DataLogic({ dialect: "flagd", definitions: $evaluators, limits });
  return new Map(Object.entries(flags).map(([key, flag]) => [key, compileFlag(engine, key, flag)]));
}
