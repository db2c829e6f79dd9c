// Shows the suggestions in an editor.

import { autocompletion, type Completion, pickedCompletion } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type Suggestion, suggestionsAfter } from "../completion/suggestions.js";
import type { State } from "../state.js";

/** The rule and the data are read on the page's own thread, as the user types. */
const LONGEST_RULE = 200_000;
const LONGEST_DATA = 4_000_000;

function completionOf({ insert, ...suggestion }: Suggestion): Completion {
  const [before, after] = insert ?? [suggestion.label, ""];
  return {
    ...suggestion,
    boost: Number(suggestion.type === "variable"),
    apply(view, completion, from, to) {
      view.dispatch({
        changes: { from, to, insert: before + after },
        selection: { anchor: from + before.length },
        annotations: pickedCompletion.of(completion),
        userEvent: "input.complete",
        scrollIntoView: true,
      });
    },
  };
}

export function ruleCompletion(currentState: () => State): Extension {
  return autocompletion({
    icons: false,
    optionClass: ({ type = "" }) => type,
    override: [
      ({ state: editor, pos, explicit }) => {
        if (pos > LONGEST_RULE) return null;
        const state = currentState();
        const data = state.data.length > LONGEST_DATA ? "" : state.data;
        const found = suggestionsAfter(editor.sliceDoc(0, pos), { ...state, data }, explicit);
        return found ? { from: found.from, options: found.options.map(completionOf) } : null;
      },
    ],
  });
}
