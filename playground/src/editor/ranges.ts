// Where a place is in an editor's text.

import { ensureSyntaxTree, language } from "@codemirror/language";
import type { EditorState, Text } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { expressionRanges } from "wasmlogic";
import type { Mark } from "../report.js";
import { textLanguage } from "./text-language.js";

export interface Range {
  from: number;
  to: number;
}

const VALUES = ["Object", "Array", "String", "Number", "True", "False", "Null"];
const PARSING_MS = 100;

function valuesIn(node: SyntaxNode): SyntaxNode[] {
  const values: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling)
    if (VALUES.includes(child.name)) values.push(child);
  return values;
}

function memberOf(node: SyntaxNode, key: string, state: EditorState): SyntaxNode | undefined {
  if (node.name === "Array") return valuesIn(node)[Number(key)];
  const property = node.getChildren("Property").findLast(({ firstChild: name }) => {
    try {
      return name && JSON.parse(state.sliceDoc(name.from, name.to)) === key;
    } catch {
      // The text has changed since the report.
      return false;
    }
  });
  return property && valuesIn(property)[0];
}

const knownRanges = new WeakMap<Text, ReturnType<typeof expressionRanges>>();

function rangeInText(pointer: string, doc: Text): Range {
  try {
    if (!knownRanges.has(doc)) knownRanges.set(doc, expressionRanges(doc.toString()));
  } catch {
    // The text has changed since the report.
    knownRanges.set(doc, new Map());
  }
  const range = knownRanges.get(doc)?.get(pointer);
  if (!range && pointer !== "") return rangeInText(pointer.slice(0, pointer.lastIndexOf("/")), doc);
  return { from: range?.[0] ?? 0, to: range?.[1] ?? 0 };
}

/** A pointer that leads nowhere gives the last value on its way. */
export function rangeOf(place: Mark["place"], state: EditorState): Range {
  const { doc } = state;
  if (typeof place !== "string") {
    const line = doc.line(Math.min(place.line, doc.lines));
    // Columns count code points.
    const from = line.from + [...line.text].slice(0, place.column - 1).join("").length;
    return { from, to: Math.min(from + 1, line.to) };
  }
  if (state.facet(language) === textLanguage) return rangeInText(place, doc);
  const top = ensureSyntaxTree(state, doc.length, PARSING_MS)?.topNode;
  let node = top && valuesIn(top)[0];
  for (const token of place.split("/").slice(1)) {
    const member = node && memberOf(node, token.replaceAll("~1", "/").replaceAll("~0", "~"), state);
    if (!member) break;
    node = member;
  }
  return { from: node?.from ?? 0, to: node?.to ?? 0 };
}
