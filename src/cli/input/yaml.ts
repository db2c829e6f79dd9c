import { isMap, isNode, isPair, isScalar, isSeq, Lexer, LineCounter, parseDocument, visit } from "yaml";
import { describeKind } from "../../common/text.js";

const NEEDS_QUOTES = 'Operators such as ">" and "!" need quotes';

function toJson(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return `[${value.map(toJson)}]`;
  if (value instanceof Map) {
    const members = [...value].map(([key, member]) => {
      if (typeof key === "object") throw new Error(`a key must be text, got ${describeKind(key)}`);
      return `${JSON.stringify(String(key))}:${toJson(member)}`;
    });
    return `{${members}}`;
  }
  if (typeof value === "number" ? !Number.isFinite(value) : typeof value === "object" && value !== null)
    throw new Error(`JSON has no value such as ${String(value)}`);
  return JSON.stringify(value);
}

/** Integers keep all their digits. */
export function yamlToJson(written: string): string {
  const text = written.replace(/\r(?!\n)/g, "\n");
  const document = parseDocument(text, { intAsBigInt: true, merge: true });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault?.code === "MULTIPLE_DOCS")
    throw new Error("it holds several YAML documents, and only one is read");
  if (fault) {
    const hint = /(^|[{,]|- )\s*[!>*%][=!]*:/m.test(text) ? `. ${NEEDS_QUOTES}` : "";
    throw new Error(`it is not valid YAML: ${fault.message.split(":\n")[0]}${hint}`);
  }
  if (document.contents === null) throw new Error("it is empty");
  const tokens = [...new Lexer().lex(text)];
  if (tokens.includes("!")) {
    const line = tokens.slice(0, tokens.indexOf("!")).join("").split("\n").length;
    throw new Error(`YAML would drop the ! at line ${line}. ${NEEDS_QUOTES}`);
  }
  visit(document, {
    Alias(_, alias, ancestors) {
      if (ancestors.includes(alias.resolve(document) as never))
        throw new Error(`the alias *${alias.source} contains itself`);
    },
  });
  return toJson(document.toJS({ mapAsMap: true, maxAliasCount: 10_000 }));
}

/** Gives a function from a JSON Pointer to its line and column in the text, which may be JSON too. */
export function locator(text: string): (pointer: string) => { line: number; column: number } {
  const lineCounter = new LineCounter();
  const { contents } = parseDocument(text, { lineCounter, uniqueKeys: false });
  return (pointer) => {
    let node: unknown = contents;
    for (const token of pointer.split("/").slice(1)) {
      const key = token.replaceAll("~1", "/").replaceAll("~0", "~");
      const child: unknown = isSeq(node)
        ? node.items[Number(key)]
        : isMap(node) && node.items.findLast((pair) => isScalar(pair.key) && String(pair.key.value) === key);
      node = (isPair(child) ? child.value : child) || node;
    }
    const { line, col } = lineCounter.linePos((isNode(node) && node.range?.[0]) || 0);
    return { line, column: col };
  };
}
