import type { Report } from "../report.js";
import type { TaskReport } from "../workflow-report.js";
import { button, byId, element, reveal } from "./dom.js";
import type { Steps } from "./stepper.js";

const TONES = { ran: "true", failed: "error", skipped: "plain", "not reached": "plain" };

function statusOf(status: TaskReport["status"]): HTMLElement {
  return element("span", "outcome", element("code", `value ${TONES[status]}`, status));
}

function effectsOf({ changes, messages }: TaskReport): HTMLElement {
  return element(
    "ul",
    "changes",
    ...changes.map(({ path, before, after }) =>
      element(
        "li",
        "",
        element("code", "", path),
        before !== undefined && element("del", "", before),
        after !== undefined && element("ins", "", after),
      ),
    ),
    ...messages.map((message) => element("li", "error", message)),
  );
}

export function showWorkflows({ flows }: Report, goTo: (position: number) => void): Steps {
  const rows: { task: TaskReport; line: HTMLElement }[] = [];
  const rowClass = (status: string): string =>
    status === "ran" || status === "failed" ? "row" : "row skipped";
  function itemOf(task: TaskReport): HTMLElement {
    const position = rows.length;
    const line = button(
      rowClass(task.status),
      () => goTo(position),
      element("code", "", task.id),
      element("span", "role", task.function),
      statusOf(task.status),
    );
    rows.push({ task, line });
    return element("li", "", line, effectsOf(task));
  }
  /** The tasks, with those of one section under its heading. `depth` sections are already around them. */
  function listOf(tasks: readonly TaskReport[], depth: number): HTMLElement {
    const items: HTMLElement[] = [];
    for (let start = 0, end = 1; start < tasks.length; start = end++) {
      const section = tasks[start].within?.[depth];
      if (!section) {
        items.push(itemOf(tasks[start]));
        continue;
      }
      while (tasks[end]?.within?.[depth] === section) end++;
      const heading = element(
        "div",
        "row",
        element("strong", "", section.title),
        element("span", "role", section.role),
      );
      items.push(element("li", "", heading, listOf(tasks.slice(start, end), depth + 1)));
    }
    return element("ol", "", ...items);
  }
  const list = byId("flows");
  list.replaceChildren(
    ...flows.map(({ id, status, tasks }) =>
      element(
        "li",
        "",
        element("div", rowClass(status), element("strong", "", id), statusOf(status)),
        listOf(tasks, 0),
      ),
    ),
  );

  function show(position: number): void {
    rows.forEach(({ line }, i) => line.classList.toggle("current", i === position));
    const row = rows[position] as (typeof rows)[number] | undefined;
    const { context } = rows.slice(0, position + 1).findLast(({ task }) => task.context)?.task ?? {};
    const heading = element("h3", "", row ? `The message after ${row.task.id}` : "The message at the end");
    byId("detail").replaceChildren(...(context ? [heading, element("pre", "", context)] : []));
    if (row) reveal(row.line.parentElement as HTMLElement, list);
  }
  return { count: rows.length, show };
}
