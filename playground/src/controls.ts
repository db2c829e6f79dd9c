// The page's inputs, as one state.

import { Editor } from "./editor/editor.js";
import { EXAMPLES } from "./examples.js";
import { DIALECTS, type State, type TextName, TEXTS } from "./state.js";
import { byId } from "./views/dom.js";

export class Controls {
  readonly editors: Record<TextName, Editor>;
  readonly #views = [...document.querySelectorAll<HTMLInputElement>('[name="view"]')];
  readonly #dialect = byId<HTMLSelectElement>("dialect");
  readonly #template = byId<HTMLInputElement>("template");
  readonly #strict = byId<HTMLInputElement>("strict");

  constructor(private readonly onChange: () => void) {
    const examples = byId<HTMLSelectElement>("example");
    const onEdit = (): void => {
      // It is no longer the example, which can now be chosen again.
      examples.value = "";
      onChange();
    };
    this.editors = Object.fromEntries(
      TEXTS.map((name) => [name, new Editor(name, onEdit)]),
    ) as typeof this.editors;
    this.#dialect.append(...DIALECTS.map((name) => new Option(name)));
    for (const input of [...this.#views, this.#dialect, this.#template, this.#strict])
      input.onchange = onEdit;
    examples.append(...[...EXAMPLES.keys()].map((name) => new Option(name)));
    examples.onchange = () => {
      const { value } = examples;
      // The browser's Back button then returns to the user's work.
      history.pushState(null, "", location.href);
      this.state = { ...this.state, ...EXAMPLES.get(value) };
      examples.value = value;
    };
  }

  get state(): State {
    return {
      ...(Object.fromEntries(TEXTS.map((name) => [name, this.editors[name].text])) as Record<
        TextName,
        string
      >),
      view: this.#views.find(({ checked }) => checked)?.value as State["view"],
      dialect: this.#dialect.value as State["dialect"],
      template: this.#template.checked,
      strict: this.#strict.checked,
    };
  }

  set state(state: State) {
    for (const input of this.#views) input.checked = input.value === state.view;
    this.#dialect.value = state.dialect;
    this.#template.checked = state.template;
    this.#strict.checked = state.strict;
    for (const name of TEXTS) this.editors[name].text = state[name];
    this.onChange();
  }
}
