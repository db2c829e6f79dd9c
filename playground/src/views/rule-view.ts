import type { Editor } from "../editor/editor.js";
import type { Report, RuleStep, TreeNode } from "../report.js";
import { button, byId, element, reveal } from "./dom.js";
import type { Steps } from "./stepper.js";
import { Timeline } from "./timeline.js";
import { addTreeKeys, focusItem } from "./tree-keys.js";

interface Row {
  readonly node: TreeNode;
  readonly line: HTMLElement;
  readonly outcome: HTMLElement;
}

function itemOf(node: TreeNode, rows: Map<number, Row>, editor: Editor): HTMLElement {
  const outcome = element("span", "outcome");
  const twisty = element("span", "twisty");
  const line = element(
    "div",
    "row",
    twisty,
    node.role !== undefined && element("span", "role", node.role),
    element("code", "", node.label),
    outcome,
  );
  const item = element("li", "", line);
  item.setAttribute("role", "treeitem");
  item.tabIndex = rows.size === 0 ? 0 : -1;
  line.id = `node-${node.id}`;
  item.setAttribute("aria-labelledby", line.id);
  rows.set(node.id, { node, line, outcome });
  line.onclick = () => focusItem(byId("tree"), item);
  item.onfocus = () => editor.spotlight(node.pointer);
  item.onkeydown = (event) => {
    if (event.key !== "Enter" || event.target !== item) return;
    event.preventDefault();
    editor.select(node.pointer);
  };
  if (node.children.length > 0) {
    const group = element("ul", "", ...node.children.map((child) => itemOf(child, rows, editor)));
    group.setAttribute("role", "group");
    item.setAttribute("aria-expanded", "true");
    item.append(group);
    twisty.onclick = () =>
      item.setAttribute("aria-expanded", `${item.getAttribute("aria-expanded") === "false"}`);
  }
  return item;
}

function detailOf({ value, context, iteration }: RuleStep, { label }: TreeNode): HTMLElement {
  const entries = [
    ["Step", iteration ? `${label}  (${iteration})` : label],
    ["Value", value.text],
    ["In scope", context],
  ];
  return element(
    "dl",
    "",
    ...entries.flatMap(([term, text]) => [element("dt", "", term), element("dd", "", text)]),
  );
}

export function showRule({ reasons, tree, steps }: Report, editor: Editor): Steps {
  byId("reasons").replaceChildren(
    ...reasons.map(({ pointer, text, tone }) =>
      element(
        "li",
        tone,
        button("", () => editor.select(pointer), text),
      ),
    ),
  );
  const rows = new Map<number, Row>();
  const list = byId("tree");
  list.replaceChildren(...(tree ? [itemOf(tree, rows, editor)] : []));
  addTreeKeys(list);
  const timeline = tree && steps && new Timeline(tree, steps);

  function paint(
    { node, line, outcome }: Row,
    step: RuleStep | undefined,
    current: RuleStep | undefined,
  ): void {
    const verdict = current ? undefined : node.verdict;
    const value = step?.value ?? verdict;
    const isSkipped = timeline !== undefined && !timeline.isReached(node);
    const runs = timeline?.runsOf(node) ?? 0;
    line.classList.toggle("decides", verdict !== undefined);
    line.classList.toggle("skipped", isSkipped && !verdict);
    line.classList.toggle("current", current?.node === node.id);
    line.dataset.tone = verdict?.tone ?? "";
    const tags = [
      isSkipped && (verdict ? "short-circuited" : "skipped"),
      step?.iteration && (current || runs > 1) && step.iteration,
      verdict && "decides",
    ];
    outcome.replaceChildren(
      ...tags.flatMap((tag) =>
        tag ? element("span", `tag ${tag === "decides" ? "deciding" : ""}`, tag) : [],
      ),
      ...(value
        ? [Object.assign(element("code", `value ${value.tone}`, value.text), { title: value.text })]
        : []),
    );
  }

  function show(position: number): void {
    const current = steps?.[position];
    const held = current ? timeline?.at(position) : timeline?.whole();
    for (const row of rows.values()) paint(row, held?.get(row.node.id), current);
    const row = current && rows.get(current.node);
    byId("detail").replaceChildren(...(row ? [detailOf(current, row.node)] : []));
    editor.spotlight(row?.node.pointer);
    if (!row) return;
    for (let folded; (folded = row.line.parentElement?.parentElement?.closest('[aria-expanded="false"]'));)
      folded.setAttribute("aria-expanded", "true");
    reveal(row.line, list);
  }
  return { count: steps?.length ?? 0, show };
}
