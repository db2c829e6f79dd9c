// The page's inputs, as one state.

import { ruleCompletion } from "./editor/completion.js";
import { Editor } from "./editor/editor.js";
import { EXAMPLES } from "./examples.js";
import { translated } from "./notation.js";
import { DIALECTS, type State, type TextName, TEXTS } from "./state.js";
import { byId } from "./views/dom.js";

export class Controls {
  readonly editors: Record<TextName, Editor>;
  readonly #views = [...document.querySelectorAll<HTMLInputElement>('[name="view"]')];
  readonly #notations = [...document.querySelectorAll<HTMLInputElement>('[name="notation"]')];
  readonly #dialect = byId<HTMLSelectElement>("dialect");
  readonly #template = byId<HTMLInputElement>("template");
  readonly #strict = byId<HTMLInputElement>("strict");

  constructor(
    private readonly onChange: () => void,
    private readonly notify: (text: string) => void,
  ) {
    const examples = byId<HTMLSelectElement>("example");
    const onEdit = (): void => {
      // It is no longer the example, which can now be chosen again.
      examples.value = "";
      onChange();
    };
    this.editors = Object.fromEntries(
      TEXTS.map((name) => [
        name,
        new Editor(name, onEdit, name === "rule" ? ruleCompletion(() => this.state) : []),
      ]),
    ) as typeof this.editors;
    this.#dialect.append(...DIALECTS.map((name) => new Option(name)));
    for (const input of [...this.#views, this.#dialect, this.#template, this.#strict])
      input.onchange = onEdit;
    examples.append(...[...EXAMPLES.keys()].map((name) => new Option(name)));
    examples.onchange = async () => {
      const { value } = examples;
      const example = EXAMPLES.get(value);
      const { notation } = this.state;
      // The browser's Back button then returns to the user's work.
      history.pushState(null, "", location.href);
      this.state = { ...this.state, ...example };
      if (this.state.notation !== notation) await this.#switchNotation();
      examples.value = value;
    };
    for (const input of this.#notations) input.onchange = () => this.#switchNotation();
  }

  /** A rule that cannot be read stays as it is typed, so that nothing is lost and the user is never stuck. */
  async #switchNotation(): Promise<void> {
    const before = this.state;
    const translation = await translated(before);
    const { notation, ...now } = this.state;
    // Meanwhile the user has typed on, or switched again.
    if (now.rule !== before.rule || notation !== before.notation) return this.#showNotation(this.state);
    this.state = {
      ...now,
      ...("rule" in translation && translation),
      ...(!notation && { notation: "text" }),
    };
    if ("refusal" in translation) this.notify(`The rule is left as it was typed. ${translation.refusal}`);
  }

  #showNotation({ notation }: State): void {
    for (const input of this.#notations) input.checked = input.value === (notation ?? "json");
  }

  get state(): State {
    const { definitions, ...texts } = Object.fromEntries(
      TEXTS.map((name) => [name, this.editors[name].text]),
    ) as Record<TextName, string>;
    return {
      ...texts,
      ...(definitions !== "" && { definitions }),
      view: this.#views.find(({ checked }) => checked)?.value as State["view"],
      dialect: this.#dialect.value as State["dialect"],
      template: this.#template.checked,
      strict: this.#strict.checked,
      ...(this.editors.rule.isText && { notation: "text" }),
    };
  }

  set state(state: State) {
    for (const input of this.#views) input.checked = input.value === state.view;
    this.#showNotation(state);
    this.editors.rule.isText = state.notation === "text";
    this.#dialect.value = state.dialect;
    this.#template.checked = state.template;
    this.#strict.checked = state.strict;
    for (const name of TEXTS) this.editors[name].text = state[name] ?? "";
    byId<HTMLDetailsElement>("named").open = state.definitions !== undefined;
    this.onChange();
  }
}
