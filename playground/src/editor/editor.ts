import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment, type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Mark } from "../report.js";
import type { TextName } from "../state.js";
import { byId, button, element } from "../views/dom.js";
import { type Range, rangeOf } from "./ranges.js";
import { textLanguage } from "./text-language.js";

const setSpotlight = StateEffect.define<Range | undefined>();
const spotlight = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(setSpotlight));
    if (!effect) return docChanged ? Decoration.none : shown;
    const { from = 0, to = 0 } = (effect.value as Range | undefined) ?? {};
    return from < to
      ? Decoration.set(Decoration.mark({ class: "spotlight" }).range(from, to))
      : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

const LONG_SELECTION = 200;
/** Chromium takes seconds to type over a selection of a few thousand highlighted tokens. */
const quickOvertyping = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { from, to } = view.state.selection.main;
    if (inputType !== "insertText" || data === null || to - from < LONG_SELECTION) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

export class Editor {
  readonly #view: EditorView;
  readonly #language = new Compartment();

  constructor(
    private readonly name: TextName,
    onChange: () => void,
    more: Extension = [],
  ) {
    this.#view = new EditorView({
      parent: byId(name),
      extensions: [
        // A payload may be XML.
        name === "payload"
          ? []
          : [this.#language.of(json()), closeBrackets(), indentOnInput(), bracketMatching()],
        more,
        [lintGutter(), lineNumbers(), history(), spotlight, syntaxHighlighting(classHighlighter)],
        [EditorView.lineWrapping, quickOvertyping],
        // Tab is left to the browser, so that the keyboard is never trapped here.
        keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": name }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    if (insert !== this.text)
      this.#view.dispatch({
        changes: { from: 0, to: this.#view.state.doc.length, insert },
        annotations: Transaction.addToHistory.of(false),
      });
  }

  /** Whether it holds a rule as text, and not JSON. */
  get isText(): boolean {
    return this.#language.get(this.#view.state) === textLanguage;
  }

  set isText(isText: boolean) {
    if (isText !== this.isText)
      this.#view.dispatch({ effects: this.#language.reconfigure(isText ? textLanguage : json()) });
  }

  /** Underlines the problems, and lists them below. */
  mark(marks: readonly Mark[]): void {
    const { state } = this.#view;
    const own = marks
      .filter(({ editor }) => editor === this.name)
      .map((mark) => ({ ...mark, ...rangeOf(mark.place, state) }));
    this.#view.dispatch(setDiagnostics(state, own));
    byId(`${this.name}-problems`).replaceChildren(
      ...own.map(({ severity, message, place, from }) =>
        element(
          "li",
          severity,
          button("", () => this.select(place), `Line ${state.doc.lineAt(from).number}: ${message}`),
        ),
      ),
    );
  }

  /** Highlights a part, and leaves the focus where it is. */
  spotlight(pointer: string | undefined): void {
    const range = pointer === undefined ? undefined : rangeOf(pointer, this.#view.state);
    this.#view.dispatch({ effects: setSpotlight.of(range) });
    if (!range) return;
    // The editor's own scrolling would move the page too.
    const { scrollDOM } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(range.from);
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight)
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  select(place: Mark["place"]): void {
    const { from, to } = rangeOf(place, this.#view.state);
    this.#view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    this.#view.focus();
  }
}
