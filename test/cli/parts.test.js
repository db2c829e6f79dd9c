import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createStatement } from "../../examples/documents/statement.js";
import { inProject, wasmlogic } from "./support.js";

const example = (path) => readFileSync(inProject(`examples/${path}`), "utf8");

describe("workflow", () => {
  const files = { "w.json": example("workflow/workflows.json"), "p.xml": example("workflow/payment.xml") };
  const flowOf = (name, input) => ({
    id: "w",
    name: "w",
    tasks: [{ id: "t", name: "t", function: { name, input } }],
  });

  test("prints the message, or its steps", () => {
    const { status, stdout } = wasmlogic("workflow w.json p.xml", files);
    expect([status, JSON.parse(stdout).context.data.input.Currency.$text]).toEqual([0, "EUR"]);
    expect(JSON.parse(wasmlogic("workflow w.json p.xml --trace", files).stdout).steps[0].result).toBe(
      "executed",
    );
  });

  test("tells a failed validation from a failed run, and prints the message of both", () => {
    const invalid = flowOf("validation", { rules: [{ logic: false, message: "No" }] });
    expect(wasmlogic("workflow w.json p.xml", { ...files, "w.json": invalid }).status).toBe(1);
    const { status, stdout } = wasmlogic("workflow w.json p.xml", { ...files, "p.xml": "<a>" });
    expect([status, JSON.parse(stdout).errors[0].code]).toEqual([2, "TASK_ERROR"]);
  });

  test("reads XML in the encoding that it declares", () => {
    const xml = Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?><a>\xa3\xf3d\xbc</a>', "latin1");
    const flow = flowOf("parse_xml", { source: "payload", target: "in" });
    expect(wasmlogic("workflow w.json p.xml", { "w.json": flow, "p.xml": xml }).stdout).toContain("Łódź");
  });

  test("says when a .json payload is not JSON", () => {
    const flow = flowOf("parse_json", { source: "payload", target: "in" });
    expect(wasmlogic("workflow w.json p.json", { "w.json": flow, "p.json": '{"a": 1,}' }).stderr).toMatch(
      /p.json: warning: it is not JSON.*no comma after the last item/,
    );
    expect(wasmlogic("workflow w.json -", { "w.json": flow, "-": '[{"a": 1},]' }).stderr).toContain(
      "not JSON",
    );
  });

  test("says why a mapping failed", () => {
    const flow = flowOf("map", { mappings: [{ path: "data.x", logic: { throw: "Closed" } }] });
    expect(wasmlogic("workflow w.json p.xml", { ...files, "w.json": flow }).stderr).toMatch(
      /mapping to data.x failed: .*Closed/,
    );
  });

  test("warns of what it ignores, and refuses it under --strict", () => {
    const given = { ...files, "w.json": { ...flowOf("filter", { condition: true }), halt_on: 1 } };
    expect(wasmlogic("workflow w.json p.xml", given)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("halt_on"),
    });
    expect(wasmlogic("workflow w.json p.xml --strict", given)).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("extract", async () => {
  const files = { "c.json": example("documents/config.json"), "s.pdf": await createStatement() };
  const validating = (validations) =>
    wasmlogic("extract c.json s.pdf --validations v.json", { ...files, "v.json": validations });

  test("prints the fields and the validations", () => {
    const { status, stdout } = validating(example("documents/validations.json"));
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      { parsed_document: { opening: { value: 2500 } }, validations: [] },
    ]);
  });

  test("says why a validation failed", () => {
    const low = { description: "Low", severity: "error", condition: { "<": [{ var: "opening.value" }, 5] } };
    expect(validating([low])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("opening.value is 2500"),
    });
  });

  test("names a file that is not a PDF", () => {
    expect(wasmlogic("extract c.json c.json", files)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/c.json: .*not a PDF/),
    });
  });
});
