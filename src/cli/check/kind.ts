// Which kind of file `check` has been given.

import { parseDocument } from "yaml";
import { isObject } from "../../common/objects.js";
import type { KINDS } from "../command.js";
import { JSON_STRING } from "../input/json.js";

export type Kind = (typeof KINDS)[number];

/** Rules of NACC's that are no operators. */
const FORM_RULE =
  /^(nullable|required|allowed|forbidden|regex|filled|readonly|formatting|(min|max)length|(any|all|one|none)of(_\w+)?|dependencies|compatibility|temporalrules|compare_(with|age)|compute_gds|check_with|logic|function)$/;
const FORM_TYPE = /^(string|str|integer|int|float|number|boolean|date|datetime|list|dict)$/;
const COMMENT_OR_STRING = new RegExp(String.raw`${JSON_STRING.source}|(//.*|/\*[^]*?\*/)`, "g");

function isFieldsRules(rules: unknown): boolean {
  if (!isObject(rules)) return false;
  return Object.entries(rules).some(([name, argument]) => {
    if (name === "type")
      return [argument].flat().every((type) => typeof type === "string" && FORM_TYPE.test(type));
    return FORM_RULE.test(name) || (["min", "max"].includes(name) && typeof argument !== "object");
  });
}

/** As much as can be made of the text, even if it has faults, or the comments that a config may have. */
function roughValue(text: string, isYaml: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const bare = isYaml ? text : text.replace(COMMENT_OR_STRING, (token, comment) => (comment ? "" : token));
    try {
      return parseDocument(bare, { uniqueKeys: false, merge: true, logLevel: "error" }).toJS({
        maxAliasCount: 10_000,
      });
    } catch {
      return undefined;
    }
  }
}

export function kindOf(text: string, isYaml: boolean): Kind {
  const value = roughValue(text, isYaml);
  const objects = [value].flat().filter(isObject);
  if (objects.some((each) => Array.isArray(each.tasks) || (typeof each.id === "string" && "tasks" in each)))
    return "workflow";
  if (Array.isArray(value))
    return objects.some((each) => "condition" in each && "description" in each) ? "validations" : "rule";
  if (!isObject(value)) return "rule";
  if (Array.isArray(value.fields)) return "config";
  if (
    isObject(value.flags) &&
    Object.values(value.flags).some((flag) => isObject(flag) && "variants" in flag)
  )
    return "flags";
  return Object.values(value).some(isFieldsRules) ? "form" : "rule";
}
