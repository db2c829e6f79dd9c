// What the text before the cursor tells of the place, in either notation: `all(items, …` or `{"all": [items, …`.

import { isCloser, isOpener, type Token } from "../tokens.js";

export interface Call {
  /** Undefined for brackets that belong to no operator. */
  readonly name: string | undefined;
  /** Which operand the cursor is in. */
  position: number;
  /** The path that its first operand reads, or takes its items from. Null if it is made otherwise. */
  list?: readonly string[] | null;
}

/** These give the items of their first operand, or that operand itself. */
const KEEP_ITEMS = [undefined, "var", "filter", "sort", "slice", "merge", "distinct"];

export const unquoted = ({ text }: Token): string => text.replace(/^["']|["']$/g, "");

function calleeBefore(tokens: readonly Token[], i: number): string | undefined {
  const [key, last] = [tokens[i - 2], tokens[i - 1]] as (Token | undefined)[];
  if (tokens[i].text === "(") return last?.kind === "name" ? last.text : undefined;
  return last?.text === ":" && key?.kind === "string" ? unquoted(key) : undefined;
}

/** The operator of which the token at `i` is an operand, or a part of one in brackets. */
export function operatorAround(
  tokens: readonly Token[],
  i: number,
  calls: readonly Call[],
): Call | undefined {
  const isBareOperand = tokens[i - 1]?.text === ":" && tokens[i - 2]?.kind === "string";
  return isBareOperand ? { name: unquoted(tokens[i - 2]), position: 0 } : calls.at(-1);
}

function pathAt(tokens: readonly Token[], i: number, calls: readonly Call[]): string[] | undefined {
  const token = tokens[i];
  if (token.kind === "name" && tokens[i + 1]?.text !== "(")
    return token.text.split(".").filter((key, position) => position > 0 || key !== "this");
  if (token.kind !== "string" || operatorAround(tokens, i, calls)?.name !== "var") return undefined;
  return unquoted(token).split(".").filter(Boolean);
}

/** The brackets that are open after these tokens, from the outermost. */
export function openCalls(tokens: readonly Token[]): Call[] {
  const calls: Call[] = [];
  tokens.forEach((token, i) => {
    const innermost = calls.at(-1);
    if (isOpener(token)) calls.push({ name: calleeBefore(tokens, i), position: 0 });
    else if (isCloser(token)) calls.pop();
    else if (token.text === "," && innermost) innermost.position++;
    let list: Call["list"] = pathAt(tokens, i, calls);
    for (let at = calls.length - 1; list !== undefined && calls[at]?.position === 0; at--) {
      if (calls[at].list !== undefined) break;
      calls[at].list = list;
      if (!KEEP_ITEMS.includes(calls[at].name)) list = null;
    }
  });
  return calls;
}
