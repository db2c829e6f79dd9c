import type { Explanation, Json } from "wasmlogic";
import { getOwn, isObject, type JsonObject } from "../common/objects.js";
import { describeKind, messageOf } from "../common/text.js";
import { Setting } from "./config/setting.js";
import { parseConfigText } from "./config/text.js";
import { Computation } from "./logic/computation.js";
import { readPath } from "./logic/paths.js";
import type { ParsedDocument, Severity, Validation, ValidationEntry, ValidationReport } from "./model.js";
import { isGroup, isNothing } from "./values.js";

interface Definition {
  readonly description: string;
  readonly severity: Severity;
  /** Or why it does not compile. */
  readonly condition: Computation | string;
  readonly prerequisites: readonly string[];
  readonly scope: readonly string[];
}

interface Place {
  readonly sections: readonly JsonObject[];
  readonly scope: [string, number][];
}

function readDefinition(setting: Setting): Definition {
  const description = setting.get("description").text();
  const { isGiven, value } = setting.get("condition");
  if (!isGiven) throw setting.error(`the validation ${JSON.stringify(description)} needs a condition`);
  let condition: Computation | string;
  try {
    condition = new Computation(value);
  } catch (error) {
    condition = messageOf(error);
  }
  return {
    description,
    condition,
    severity: setting.get("severity").oneOf(["error", "warning", "skipped"]),
    prerequisites: setting
      .get("fields")
      .items()
      .map((path) => path.text()),
    scope: setting
      .get("scope")
      .items()
      .map((id) => id.name()),
  };
}

function placesIn(place: Place, [id, ...deeper]: readonly string[]): Place[] {
  if (id === undefined) return [place];
  const group = getOwn(place.sections[0], id);
  return (Array.isArray(group) ? group : []).flatMap((section, index) =>
    isObject(section)
      ? placesIn({ sections: [section, ...place.sections], scope: [...place.scope, [id, index]] }, deeper)
      : [],
  );
}

/** Explaining can go past a limit, which must not change the report. */
function explanationOf(condition: Computation, place: Place): { explanation?: Explanation } {
  try {
    return { explanation: condition.explain(place) };
  } catch {
    return {};
  }
}

function entryFor(
  { description, severity, condition, prerequisites }: Definition,
  place: Place,
  explains: boolean,
): ValidationEntry | undefined {
  const { sections } = place;
  const missing = prerequisites.filter((path) => (readPath(sections[0], sections, path) ?? null) === null);
  if (missing.length > 0) {
    return {
      description,
      severity: "skipped",
      message: `Missing prerequisites: ${missing.join(", ").replaceAll("\\.", ".")}`,
    };
  }
  if (typeof condition === "string") return { description, severity, message: condition };
  try {
    const result = condition.evaluate(place);
    if (result && !isNothing(result)) return undefined;
  } catch (error) {
    return { description, severity, message: messageOf(error) };
  }
  return { description, severity, ...(explains && explanationOf(condition, place)) };
}

/** Every output field. A group of sections counts as the fields inside it. */
function fieldsOf(section: JsonObject): Json[] {
  return Object.values(section).flatMap((value) => (isGroup(value) ? value.flatMap(fieldsOf) : [value]));
}

/** Runs validations, or their text, on an extraction's `parsed_document`. */
export function validateDocument(
  validations: readonly Validation[] | string,
  parsed: ParsedDocument,
  { explain = false }: { explain?: boolean } = {},
): ValidationReport {
  if (!isObject(parsed))
    throw new TypeError(`The parsed document must be an object, got ${describeKind(parsed)}`);
  const list = new Setting(
    typeof validations === "string" ? parseConfigText(validations) : (validations ?? null),
  );
  const entries = list
    .items()
    .map((item) => item.read(readDefinition))
    .flatMap((definition) =>
      placesIn({ sections: [parsed], scope: [] }, definition.scope).flatMap((place) => {
        const entry = entryFor(definition, place, explain);
        return entry ? { ...entry, ...(place.scope.length > 0 && { scope: place.scope }) } : [];
      }),
    );
  const of = (severity: Severity): ValidationEntry[] =>
    entries.filter((entry) => entry.severity === severity);
  const fields = fieldsOf(parsed);
  return {
    validations: [...entries.filter(({ severity }) => severity !== "skipped"), ...of("skipped")],
    validation_summary: {
      fields: fields.length,
      fields_present: fields.filter((value) => !isNothing(value)).length,
      errors: of("error").length,
      warnings: of("warning").length,
      skipped: of("skipped").length,
    },
  };
}
