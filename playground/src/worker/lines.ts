// Breaks a rule that is written on one line into lines. Only white space changes.

import { isCloser, isOpener, type Token, tokensOf } from "../tokens.js";

const WIDTH = 60;
/** From the loosest. A line ends after a sign, and before a word. */
const JOINTS = [";", ",", "else", "then", "or", "and"];

/** A token, or a pair of brackets with what is between them. */
type Piece = Token & { readonly inside?: readonly Piece[] };

function piecesOf(tokens: readonly Token[]): Piece[] {
  const levels: Piece[][] = [[]];
  for (const token of tokens) {
    if (isOpener(token)) {
      levels.push([token]);
    } else {
      const [opener, ...inside] = isCloser(token) ? (levels.pop() as Piece[]) : [];
      levels[levels.length - 1].push(opener ? { ...opener, to: token.to, inside } : token);
    }
  }
  return levels[0];
}

function partsOf(pieces: readonly Piece[]): Piece[][] {
  const joint = JOINTS.find((each) => pieces.some(({ text }) => text === each));
  const parts: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece.text === joint && piece.kind === "keyword") parts.push([]);
    parts[parts.length - 1].push(piece);
    if (piece.text === joint && piece.kind === "sign") parts.push([]);
  }
  return parts.filter((part) => part.length > 0);
}

export function inLines(line: string): string {
  function bracketed({ text, from, to, inside = [] }: Piece, indent: string): string {
    // A list of plain values is left for the editor to wrap.
    const isPlainList = text === "[" && inside.every((piece) => !piece.inside && piece.kind !== "keyword");
    if (inside.length === 0 || isPlainList) return line.slice(from, to);
    if (partsOf(inside).length > 1)
      return `${text}\n${indent}  ${write(inside, `${indent}  `)}\n${indent}${line[to - 1]}`;
    return (
      line.slice(from, inside[0].from) + write(inside, indent) + line.slice(inside[inside.length - 1].to, to)
    );
  }

  function write(pieces: readonly Piece[], indent: string): string {
    const [{ from }, { to }] = [pieces[0], pieces[pieces.length - 1]];
    if (indent.length + to - from <= WIDTH) return line.slice(from, to);
    const parts = partsOf(pieces);
    // What follows `else` may have a `then` of its own, which is set in.
    const inner = parts[1]?.[0].text === "then" ? `${indent}  ` : indent;
    if (parts.length > 1)
      return parts.map((part, i) => write(part, i > 0 ? inner : indent)).join(`\n${inner}`);
    const widest = pieces.reduce((a, b) =>
      b.inside && (!a.inside || b.to - b.from > a.to - a.from) ? b : a,
    );
    return line.slice(from, widest.from) + bracketed(widest, indent) + line.slice(widest.to, to);
  }

  return write(piecesOf(tokensOf(line)), "");
}

/** Compact JSON, spaced as people write it. */
export function spaced(json: string): string {
  const SPACED: Record<string, string> = { "{": "{ ", "}": " }", ",": ", ", ":": ": " };
  return json.replace(/"(?:[^"\\]|\\.)*"|\{\}|[{},:]/g, (token) => SPACED[token] ?? token);
}
