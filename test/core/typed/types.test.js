// The published types, as an editor sees them.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";

const SAMPLE_PATH = fileURLToPath(new URL("sample.ts", import.meta.url)).replaceAll("\\", "/");
const SAMPLE = `
  import { DataLogic, LogicError, type Json, type Logic } from "wasmlogic";
  const engine = new DataLogic({
    operators: { double: ([n]) => Number(n) * 2, first: { lazy: ([body], { data }) => body(data) } },
  });
  const isAdult = { ">=": [{ var: "age" }, 18] } as const;
  const rules: Logic[] = [isAdult, { double: 2 }, { and: [{ /*operator*/ }] }];
  export const result: Json = engine.compile(isAdult).evaluate(new Date());
  export const again: Json = engine.evaluate(result);
  export const failed = engine.compileSet(rules).evaluate().filter((each) => each instanceof LogicError);
  // @ts-expect-error
  new DataLogic({ dialect: "other" });
  // @ts-expect-error
  engine.registerOperator("load", async () => 1);
  // @ts-expect-error
  engine.compile({ var: () => 1 });
`;

const read = (path) => (path === SAMPLE_PATH ? SAMPLE : ts.sys.readFile(path));
const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  readFile: read,
  getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
  getScriptFileNames: () => [SAMPLE_PATH],
  getScriptVersion: () => "1",
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(read(path) ?? ""),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

function offeredOperators() {
  const { entries } = editor.getCompletionsAtPosition(SAMPLE_PATH, SAMPLE.indexOf("/*operator*/"), {});
  return entries.map(({ name }) => name.replaceAll('"', ""));
}

test("a typical program compiles, and mistakes do not", () => {
  const problems = editor.getSemanticDiagnostics(SAMPLE_PATH);
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

test("operator names complete inside a nested rule", () => {
  expect(offeredOperators()).toEqual(expect.arrayContaining(["var", "missing_some", ">=", "sem_ver"]));
});

test("every name offered is an operator", () => {
  const engine = new DataLogic({ dialect: "json-logic-js" });
  for (const name of offeredOperators()) expect(() => engine.compile({ [name]: [] }), name).not.toThrow();
});

test("the declarations hold no any", () => {
  const text = readFileSync(new URL("../../../dist/index.d.ts", import.meta.url), "utf8");
  const found = [];
  const visit = (node) => {
    if (node.kind === ts.SyntaxKind.AnyKeyword) found.push(node.parent.getText());
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("index.d.ts", text, ts.ScriptTarget.Latest, true));
  expect(found).toEqual([]);
});
