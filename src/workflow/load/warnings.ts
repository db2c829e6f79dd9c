// What is amiss in definitions that load all the same, and the errors for those that do not.

import { pointerTo } from "../../common/pointer.js";
import { WorkflowLoadError } from "../errors.js";
import type { Path } from "../fields.js";
import type { LoadWarning } from "../types.js";

/** A place in the array of workflows. */
export interface Place {
  readonly path: Path;
  readonly ids: Pick<LoadWarning, "workflow_id" | "task_id">;
}

/** Keys that only tell people something. Any other may be a misspelling, or ask for what is not done here. */
const REMARKS = new Set(
  `$schema $id $comment id name title label labels summary description comment comments note notes remark remarks
  reason doc docs documentation example examples reference references category tags metadata version author owner
  license created_by updated_by`.split(/\s+/),
);
const REMARK_MARK = /^(_|x-|\/\/)/;
const REMARKS_ON_A_RULE = new Set(["path", "field", "code", "error_code", "severity"]);

export const below = ({ path, ids }: Place, ...more: Path): Place => ({ path: [...path, ...more], ids });

export function warningAt(
  { path, ids }: Place,
  message: string,
  isAdvisory = false,
  inRule = "",
): LoadWarning {
  return { pointer: pointerTo(path) + inRule, ...ids, message, ...(isAdvisory && { advisory: true }) };
}

export function refusalFor(faults: readonly LoadWarning[]): WorkflowLoadError {
  const lines = faults.map(({ pointer, workflow_id, task_id, message }) => {
    const task = task_id === undefined ? "" : `, task ${JSON.stringify(task_id)}`;
    return `${message} (workflow ${JSON.stringify(workflow_id)}${task}, at ${pointer})`;
  });
  const index = faults[0].pointer.split("/")[1];
  return new WorkflowLoadError(`Invalid workflow at index ${index}: ${lines.join("\n")}`, faults);
}

export class Warnings {
  /** Checking a rule costs more than compiling it, so it waits until someone asks. */
  private readonly findings: (() => LoadWarning[])[] = [];
  private known: readonly LoadWarning[] | undefined;

  get all(): readonly LoadWarning[] {
    return (this.known ??= this.findings.flatMap((find) => find()));
  }

  addLater(find: () => LoadWarning[]): void {
    this.findings.push(find);
  }

  add(place: Place, message: string, isAdvisory = false): void {
    this.addLater(() => [warningAt(place, message, isAdvisory)]);
  }

  addUnknown(place: Place): void {
    const key = String(place.path.at(-1));
    const isRemark =
      REMARKS.has(key) ||
      REMARK_MARK.test(key) ||
      (place.path.at(-3) === "rules" && REMARKS_ON_A_RULE.has(key));
    this.add(place, `the unknown field ${JSON.stringify(key)} is ignored`, isRemark);
  }
}
