// Types for writing rules. They let an editor complete and describe operators, and accept any JSON.

/** A JSONLogic rule: an operation, a literal, or an array of rules. */
export type Logic = null | boolean | number | string | readonly Logic[] | Operation;

/** One operator with its operands. Any other key is a custom operator or part of a template. */
export interface Operation {
  /** `[path, default?]`: the value at a dotted path. */
  var?: Logic;
  /** The value at a list of keys. A first item such as `[2]` climbs to an enclosing scope. */
  val?: Logic;
  /** Whether a list of keys leads to a value. */
  exists?: Logic;
  /** Those of the paths that are absent. */
  missing?: Logic;
  /** `[count, paths]`: the absent paths, unless `count` are present. */
  missing_some?: Logic;
  /** Its argument, not evaluated. */
  preserve?: Logic;
  /** Equal, after conversion. */
  "=="?: Logic;
  /** Not equal, after conversion. */
  "!="?: Logic;
  /** Equal, and of the same type. */
  "==="?: Logic;
  /** Not equal, or of another type. */
  "!=="?: Logic;
  /** Each is less than the next. */
  "<"?: Logic;
  /** Each is at most the next. */
  "<="?: Logic;
  /** Each is greater than the next. */
  ">"?: Logic;
  /** Each is at least the next. */
  ">="?: Logic;
  /** The first false operand, or the last. */
  and?: Logic;
  /** The first true operand, or the last. */
  or?: Logic;
  /** Whether the operand is false. */
  "!"?: Logic;
  /** Whether the operand is true. */
  "!!"?: Logic;
  /** `[condition, result, …, otherwise?]`: the result after the first condition that holds. */
  if?: Logic;
  /** `[condition, result, otherwise]`: one of two values. */
  "?:"?: Logic;
  /** The first operand that is not null. */
  "??"?: Logic;
  /** `[value, [[case, result], …], otherwise?]`: the result of the first case that equals the value. */
  switch?: Logic;
  /** Another name for `switch`. */
  match?: Logic;
  /** The first operand that does not fail. The last reads the error as its data. */
  try?: Logic;
  /** Fails with a type or an object. */
  throw?: Logic;
  /** The name of the value's type. */
  type?: Logic;
  /** `[{ name: rule, … }, body]`: the body, in which `local` reads those names. */
  let?: Logic;
  /** The value that a `let` around it has named. A dotted path reads into it. */
  local?: Logic;
  /** The rule of that name in the engine's `definitions`. */
  $ref?: Logic;
  /** The sum, of numbers or times. */
  "+"?: Logic;
  /** The difference, or the negative of one operand. */
  "-"?: Logic;
  /** The product. */
  "*"?: Logic;
  /** The quotient. */
  "/"?: Logic;
  /** The remainder. */
  "%"?: Logic;
  /** The least number. */
  min?: Logic;
  /** The greatest number. */
  max?: Logic;
  /** The number without its sign. */
  abs?: Logic;
  /** The number, rounded up. */
  ceil?: Logic;
  /** The number, rounded down. */
  floor?: Logic;
  /** `[number, places?, "even"?]`: halves go away from zero, or to the even digit. */
  round?: Logic;
  /** `[items, rule]`: the rule's value for each item. */
  map?: Logic;
  /** `[items, rule]`: the items for which the rule holds. */
  filter?: Logic;
  /** `[items, rule, initial]`: folds the items into one value. The rule reads `current` and `accumulator`. */
  reduce?: Logic;
  /** `[items, rule]`: whether there are items, and the rule holds for each. */
  all?: Logic;
  /** `[items, rule]`: whether the rule holds for any item. */
  some?: Logic;
  /** `[items, rule]`: whether the rule holds for no item. */
  none?: Logic;
  /** The operands as one array. */
  merge?: Logic;
  /** `[value, array or string]`: whether the array has the value, or the string has it as a part. */
  in?: Logic;
  /** The length of an array or a string. */
  length?: Logic;
  /** `[array or string, start?, end?, step?]`: a part of it. Negative positions count from the end. */
  slice?: Logic;
  /** `[items, ascending?, key?]`: the items in order, of themselves or of a rule's value for each. */
  sort?: Logic;
  /** `[list, items]`: whether the list has every one of the items. */
  contains_all?: Logic;
  /** `[list, items]`: whether the list has any of the items. */
  contains_any?: Logic;
  /** `[list, items]`: whether the list has none of the items. */
  contains_none?: Logic;
  /** `[items, key?]`: the first item with each value or key. */
  distinct?: Logic;
  /** `[items, key]`: `[{ key, items }, …]`, in order of first appearance. */
  group_by?: Logic;
  /** The keys of an object. */
  keys?: Logic;
  /** The values of an object. */
  values?: Logic;
  /** The members of an object, as `[{ key, value }, …]`. */
  entries?: Logic;
  /** The operands as one string. */
  cat?: Logic;
  /** `[string, start, length?]`: a part of the string. A negative start counts from the end. */
  substr?: Logic;
  /** `[string, beginning]`: whether the string starts so. */
  starts_with?: Logic;
  /** `[string, ending]`: whether the string ends so. */
  ends_with?: Logic;
  /** The string in upper case. */
  upper?: Logic;
  /** The string in lower case. */
  lower?: Logic;
  /** The string without white space at its ends. */
  trim?: Logic;
  /** `[string, delimiter]`: the parts between the delimiters. */
  split?: Logic;
  /** `[string, pattern, flags?]`: whether the regular expression occurs in the string. */
  matches?: Logic;
  /** A date and time from RFC 3339, or a bare date. */
  datetime?: Logic;
  /** A duration such as `1d:2h:3m:4s`. */
  timestamp?: Logic;
  /** The current date and time. */
  now?: Logic;
  /** `[zone?]`: the current date, in UTC or an IANA zone. */
  today?: Logic;
  /** `[string, format, zone?]`: the date that the string spells, in a format such as `dd/MM/yyyy`. */
  parse_date?: Logic;
  /** `[date, format, zone?]`: the date as a string, in a format such as `dd MMM yyyy`. */
  format_date?: Logic;
  /** `[date, count, unit]`: so many `years`, `months`, `weeks` or `days` later. */
  date_add?: Logic;
  /** `[later, earlier, unit]`: whole units, from `years` down to `milliseconds`. */
  date_diff?: Logic;
  /** `[key?, [variant, weight], …]`: a stable share of a rollout. */
  fractional?: Logic;
  /** `[version, comparator, version]`: compares semantic versions by `=`, `!=`, `<`, `<=`, `>`, `>=`, `^` or `~`. */
  sem_ver?: Logic;
  /** Prints its operand and gives it back. Only in the json-logic-js dialect. */
  log?: Logic;
  /** An object of rules, each replaced with its value. Only in the json-logic-engine and flagd dialects. */
  eachKey?: Logic;
  /** Runs each rule on the value of the one before. Only in the json-logic-engine and flagd dialects. */
  pipe?: Logic;
  /** `[value, path, default?]`: what the value has at a dotted path. Only in the json-logic-engine and flagd dialects. */
  get?: Logic;
  /** Another name for `all`. Only in the json-logic-engine and flagd dialects. */
  every?: Logic;
  /** Another name for `!`. Only in the json-logic-engine and flagd dialects. */
  not?: Logic;
  [name: string]: Logic | undefined;
}
