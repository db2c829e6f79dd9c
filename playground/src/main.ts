import { Controls } from "./controls.js";
import { FIRST_STATE } from "./examples.js";
import { fromFragment, toFragment } from "./link.js";
import type { Report } from "./report.js";
import { Runner } from "./runner.js";
import { byId, element } from "./views/dom.js";
import { showRule } from "./views/rule-view.js";
import { Stepper } from "./views/stepper.js";
import { showWorkflows } from "./views/workflow-view.js";

const TYPING_PAUSE_MS = 120;
/** Browsers refuse an address of 2 MiB. */
const LONGEST_LINK = 2_000_000;

const stepper = new Stepper();
const runner = new Runner(show);
const controls = new Controls(onChange, notify);
let pause: number | undefined;
/** A link that could not be opened stays in the address bar until the user moves on. */
let isLinkUnread = false;

function notify(text: string): void {
  byId("notice").textContent = text;
}

function show(report: Report): void {
  // The input has changed again, and its own report is on the way.
  if (pause !== undefined) return;
  const { result, marks, omissions } = report;
  byId("outputs").setAttribute("aria-busy", "false");
  byId("result").className = result.tone;
  byId("result").replaceChildren(result.text, ...omissions.map((text) => element("small", "", text)));
  for (const editor of Object.values(controls.editors)) editor.mark(marks);
  stepper.load(
    controls.state.view === "rule"
      ? showRule(report, controls.editors.rule)
      : showWorkflows(report, (position) => stepper.goTo(position)),
  );
}

/** Puts the state in the address bar. False if it does not fit. */
async function updateLink(): Promise<boolean> {
  const fragment = await toFragment(controls.state).catch(() => undefined);
  const fits = fragment !== undefined && fragment.length < LONGEST_LINK;
  history.replaceState(null, "", fits ? fragment : location.pathname + location.search);
  if (!fits) notify("This is too large for a link, so it is gone when the page closes.");
  return fits;
}

function onChange(): void {
  document.body.dataset.view = controls.state.view;
  byId("outputs").setAttribute("aria-busy", "true");
  notify("");
  isLinkUnread = false;
  clearTimeout(pause);
  pause = window.setTimeout(() => {
    pause = undefined;
    runner.run(controls.state);
    if (!isLinkUnread) void updateLink();
  }, TYPING_PAUSE_MS);
}

async function openLink(): Promise<void> {
  try {
    controls.state = location.hash.length > 1 ? await fromFragment(location.hash) : FIRST_STATE;
  } catch (error) {
    if (!document.body.dataset.view) controls.state = FIRST_STATE;
    notify((error as Error).message);
    isLinkUnread = true;
  }
}

byId("share").onclick = async () => {
  if (!(await updateLink())) return;
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds everything in the editors, so share it as you would share that.");
  } catch {
    notify("The link is in the address bar: copy it from there.");
  }
};
addEventListener("hashchange", openLink);
void openLink();
