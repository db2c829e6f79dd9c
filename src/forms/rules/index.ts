import { formatting, max, min } from "./bounds.js";
import { allof, anyof, noneof, oneof } from "./branches.js";
import { compareAge } from "./compare-age.js";
import { compareWith } from "./compare-with.js";
import { compatibility, temporalrules } from "./conditional.js";
import { call, checkWith } from "./functions.js";
import { computeGds } from "./gds.js";
import { logic } from "./logic.js";
import { dependencies, excludes } from "./presence.js";
import { BOOLEAN, type RuleDefinition } from "./rule.js";
import {
  allowed,
  contains,
  empty,
  filled,
  forbidden,
  maxlength,
  minlength,
  readonly,
  regex,
  type,
} from "./values.js";

/** Read by the set that it is in. */
const setting: RuleDefinition = { compile: (argument, site) => void site.expect(argument, BOOLEAN) };
/** Accepted, and without effect on a verdict. */
const inert: RuleDefinition = { compile: () => undefined };

export const RULES: Readonly<Record<string, RuleDefinition>> = {
  nullable: setting,
  required: setting,
  readonly,
  type,
  empty,
  allowed,
  forbidden,
  min,
  max,
  minlength,
  maxlength,
  regex,
  filled,
  contains,
  formatting,
  dependencies,
  excludes,
  anyof,
  allof,
  oneof,
  noneof,
  compatibility,
  temporalrules,
  compare_with: compareWith,
  compare_age: compareAge,
  compute_gds: computeGds,
  logic,
  function: call,
  check_with: checkWith,
  meta: inert,
  default: inert,
  default_setter: inert,
  coerce: inert,
  rename: inert,
  rename_handler: inert,
  purge_unknown: inert,
};
