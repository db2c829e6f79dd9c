// Colours for a rule that is written as text.

import { StreamLanguage } from "@codemirror/language";
import { type Token, tokenFrom } from "../tokens.js";

const STYLES: Record<Token["kind"], string | null> = {
  comment: "comment",
  string: "string",
  number: "number",
  keyword: "propertyName",
  name: null,
  sign: "punctuation",
};

export const textLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.eatSpace()) return null;
    const { kind, text, to } = tokenFrom(stream.string, stream.pos) as Token;
    stream.pos = to;
    if (/^(?:true|false|null)$/.test(text)) return "bool";
    return kind === "name" && stream.peek() === "(" ? "propertyName" : STYLES[kind];
  },
  languageData: { commentTokens: { line: "//" } },
});
