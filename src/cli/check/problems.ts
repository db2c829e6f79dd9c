// The problems of each kind of file, as the part of the package that runs it finds them.

import { type CheckOptions, DataLogic, type DataLogicOptions, type Problem } from "wasmlogic";
import { isObject, type JsonObject } from "../../common/objects.js";
import { pointerTo } from "../../common/pointer.js";
import { messageOf } from "../../common/text.js";
import type { Options } from "../command.js";
import { isYaml, parseJson, yamlAsJson } from "../input/json.js";
import type { Kind } from "./kind.js";

export interface Checked {
  readonly file: string;
  readonly text: string;
  readonly kind: Kind;
}

export interface Setting {
  readonly engine: DataLogic;
  readonly options: Options;
  readonly shape: CheckOptions;
  /** The fields of the form schemas that are checked together. */
  readonly formFields: Set<string>;
}

/** What a workflow's host may supply, or may mean. Any other warning is of something that cannot work. */
const HOST_MAY_KNOW = /^(unknown function|the unknown field|the workflow is dropped|duplicate id)/;

const jsonOf = async ({ file, text }: Checked): Promise<string> =>
  isYaml(file, text) ? yamlAsJson(text) : text;
const warning = (path: string[], message: string): Problem => ({
  pointer: pointerTo(path.filter(Boolean)),
  severity: "warning",
  message,
});

async function loadForm({ file, text }: Checked) {
  const [{ FormValidator }, { schemaText }] = await Promise.all([
    import("wasmlogic/forms"),
    import("../forms/schemas.js"),
  ]);
  return new FormValidator(schemaText(file, text));
}

export async function formFieldsOf(checked: Checked): Promise<string[]> {
  const validator = checked.kind === "form" ? await loadForm(checked).catch(() => undefined) : undefined;
  return validator?.fields.map(({ name }) => name) ?? [];
}

/** None for a file that is no rule, or that does not compile. */
export async function pathsOf(checked: Checked, engine: DataLogic): Promise<readonly string[]> {
  try {
    return checked.kind === "rule" ? engine.parseLogic(await jsonOf(checked)).variables : [];
  } catch {
    return [];
  }
}

const CHECKS: Record<Kind, (checked: Checked, setting: Setting) => Promise<Problem[]>> = {
  rule: async (checked, { engine, shape }) => engine.check(parseJson(await jsonOf(checked)), shape),

  async flags(checked, { shape }) {
    const file = parseJson(await jsonOf(checked)) as JsonObject;
    if (!isObject(file?.flags)) throw new Error('a flagd file needs the object "flags"');
    const engine = new DataLogic({
      dialect: "flagd",
      definitions: file.$evaluators as DataLogicOptions["definitions"],
    });
    return Object.entries(file.flags).flatMap(([name, flag]) => {
      const targeting = isObject(flag) && flag.targeting;
      if (!isObject(targeting) || Object.keys(targeting).length === 0) return [];
      const place = pointerTo(["flags", name, "targeting"]);
      return engine
        .check(targeting, shape)
        .map((problem) => ({ ...problem, pointer: place + problem.pointer }));
    });
  },

  async workflow(checked, { options }) {
    const { loadWithoutSecrets, loadWorkflows, workflowOptions } = await import("../workflows.js");
    const written = parseJson(await jsonOf(checked));
    const load = options.secrets === undefined ? loadWithoutSecrets : loadWorkflows;
    const { warnings } = load(written, await workflowOptions(options));
    return warnings.map(({ pointer, message, advisory }) => ({
      pointer: Array.isArray(written) ? pointer : pointer.replace(/^\/0/, ""),
      severity: advisory || HOST_MAY_KNOW.test(message) ? "warning" : "error",
      message,
    }));
  },

  async form(checked, { formFields }) {
    const { undeclaredMessage } = await import("../forms/schemas.js");
    const { warnings, needs } = await loadForm(checked);
    return [
      ...warnings.map(({ field, rule, message }) => warning([field, rule], message)),
      ...needs.undeclaredFields
        .filter(({ name }) => !formFields.has(name))
        .map((read) => warning([read.field, read.rule], undeclaredMessage(read))),
    ];
  },

  async config(checked) {
    const { loadConfig } = await import("wasmlogic/documents");
    loadConfig(await jsonOf(checked));
    return [];
  },

  async validations(checked) {
    const { validateDocument } = await import("wasmlogic/documents");
    validateDocument(await jsonOf(checked), {});
    return [];
  },
};

/** Throws if the file does not load. */
export const problemsOf = (checked: Checked, setting: Setting): Promise<Problem[]> =>
  CHECKS[checked.kind](checked, setting);

export function faultOf(error: unknown): Problem {
  const { pointer, field, rule } = error as Partial<Record<string, string>>;
  const place =
    pointer ?? (field === undefined ? "" : pointerTo(rule === undefined ? [field] : [field, rule]));
  return { pointer: place, severity: "error", message: messageOf(error).replace(" in the data", "") };
}
