// Cuts a rule into tokens, whether it is text or JSON. Unlike the parser it takes anything, half-typed rules too.

export interface Token {
  readonly kind: "comment" | "string" | "number" | "keyword" | "name" | "sign";
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

const PATTERNS: Record<Token["kind"], RegExp> = {
  comment: /\/\/.*/,
  string: /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/,
  number: /\d[\d.]*(?:[eE][+-]?\d+)?/,
  keyword: /(?:and|or|not|in|if|then|else|true|false|null|let(?= ))(?![\p{L}\p{M}\p{N}_$.])/u,
  name: /[\p{L}_$][\p{L}\p{M}\p{N}_$.]*/u,
  sign: /[=!<>]=+|\S/,
};
const KINDS = Object.keys(PATTERNS) as Token["kind"][];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join("|"), "gu");

export const isOpener = ({ text }: Token): boolean => text === "(" || text === "[" || text === "{";
export const isCloser = ({ text }: Token): boolean => text === ")" || text === "]" || text === "}";

export function tokenFrom(text: string, offset: number): Token | undefined {
  TOKEN.lastIndex = offset;
  const match = TOKEN.exec(text);
  if (!match) return undefined;
  const kind = KINDS[match.indexOf(match[0], 1) - 1];
  return { kind, text: match[0], from: match.index, to: TOKEN.lastIndex };
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenFrom(text, 0); token; token = tokenFrom(text, token.to)) tokens.push(token);
  return tokens;
}
