// A literal that the data's shape never lets a value equal.

import { Failure } from "../../../../bindings/failure.js";
import type { Json } from "../../../../bindings/json.js";
import { stringifyExact } from "../../../common/exact-json.js";
import { SWITCHES, type Syntax } from "../syntax.js";
import { briefly, type Finding, listed } from "./finding.js";
import { isOnly, itemsOf, kindOf, kindsInWords, presentIn, type Shape, type Variant } from "./shape.js";
import { suggestName } from "./suggestion.js";
import type { Trials } from "./trials.js";

/** A value, in words, with the literals that it is compared with. */
type Test = readonly [subject: string, shape: Shape, literals: readonly Syntax[]];

function testsIn({ kind, operands }: Syntax, shapes: readonly Shape[]): Test[] {
  const [first, second] = operands;
  const itemsIn = (list: Syntax | undefined): readonly Syntax[] =>
    list?.kind === "array" ? list.operands : [];
  const whole = (i: number, literals: readonly Syntax[]): Test[] =>
    presentIn(shapes[i]).length > 0 && !operands[i].isLiteral
      ? [[briefly(operands[i]), shapes[i], literals]]
      : [];
  const item = (i: number, literals: readonly Syntax[]): Test[] =>
    presentIn(shapes[i]).length > 0 && !operands[i].isLiteral
      ? [[`an item of ${briefly(operands[i])}`, itemsOf(shapes[i]), literals]]
      : [];
  if (!second) return [];
  if (/^[=!]==?$/.test(kind)) return [...whole(0, [second]), ...whole(1, [first])];
  if (kind === "in") return [...whole(0, itemsIn(second)), ...item(1, [first])];
  if (kind.startsWith("contains_")) return [...item(0, itemsIn(second)), ...item(1, itemsIn(first))];
  return SWITCHES.includes(kind)
    ? whole(
        0,
        itemsIn(second).flatMap((pair) => itemsIn(pair).slice(0, 1)),
      )
    : [];
}

export function neverEqual(node: Syntax, shapes: readonly Shape[], trials: Trials): Finding[] {
  const isLoose = node.kind === "==" || node.kind === "!=";
  const equalsAny = (values: readonly Json[], literal: Json): boolean =>
    values.includes(literal) ||
    (isLoose &&
      values.some((value) => trials.run({ "==": [{ var: 0 }, { var: 1 }] }, [value, literal]) === "true"));

  return testsIn(node, shapes).flatMap(([subject, shape, literals]) => {
    const variants = presentIn(shape);
    if (variants.length === 0 || variants.some(({ source }) => source === "rule")) return [];
    const isEnum = variants.every(({ source, values }) => source === "schema" && values);
    const allowed = isEnum ? variants.flatMap(({ values = [] }) => values) : [];
    return literals.map((literal): Finding => {
      const { rule } = literal;
      if (literal.kind !== "literal" || typeof rule === "object") return undefined;
      const never = `${subject} never equals ${briefly(literal)}`;
      if (!isEnum) {
        const differs = ({ kind }: Variant): boolean => {
          if (kind === kindOf(rule)) return false;
          if (!isLoose) return true;
          const nearest = kind === "boolean" ? [true, false] : [Number(rule)].filter(Number.isFinite);
          return (kind === "boolean" || kind === "number") && !equalsAny(nearest, rule);
        };
        const isOtherKind = variants.every(differs);
        return isOtherKind ? ["warning", `${never}: it is ${kindsInWords(variants)}`] : undefined;
      }
      if (equalsAny(allowed, rule)) return undefined;
      const near = suggestName(
        String(rule),
        allowed.filter((value) => typeof value === "string"),
      );
      const advice = near === undefined ? "" : `: did you mean ${JSON.stringify(near)}?`;
      return [
        "warning",
        `${never}, since it is ${listed(
          allowed.map((value) => stringifyExact(value)),
          "or",
        )}${advice}`,
      ];
    });
  });
}

/** `user != null`, which in some dialects fails just when there is a user. */
export function looseTestOfPresence(
  { kind, operands }: Syntax,
  shapes: readonly Shape[],
  trials: Trials,
): Finding {
  const position = operands.findIndex(({ rule }) => rule !== null);
  if ((kind !== "==" && kind !== "!=") || operands.length !== 2 || operands[1 - position]?.rule !== null)
    return undefined;
  const variants = presentIn(shapes[position]);
  if (!isOnly(variants, "object", "array")) return undefined;
  const pair = position === 0 ? [{ var: "" }, null] : [null, { var: "" }];
  const fails = ({ kind: held }: Variant): boolean =>
    trials.run({ [kind]: pair }, held === "array" ? [1] : { a: 1 }) instanceof Failure;
  if (!variants.every(fails)) return undefined;
  const subject = `${briefly(operands[position])} is ${kindsInWords(variants)}`;
  return ["warning", `${subject}, which ${kind} cannot compare with null: use ${kind}=`];
}
