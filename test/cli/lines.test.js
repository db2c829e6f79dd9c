import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { CLI, folderWith, wasmlogic } from "./support.js";

const rule = { ">": [{ var: "n" }, 1] };
const files = { "rule.json": rule, "a.jsonl": '{"n": 1}\r\n\r\n{"n":\r\n{"n": 2}' };

test("a bad record gives an error line, and the rest go on", () => {
  const { status, stdout, stderr } = wasmlogic("eval rule.json a.jsonl", files);
  expect(stdout.trim().split("\n").map(JSON.parse)).toEqual([
    false,
    { error: expect.any(String), line: 3 },
    true,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("1 bad record")]);
});

test("--filter prints only records", () => {
  const { status, stdout, stderr } = wasmlogic("eval rule.json a.jsonl --filter", files);
  expect([status, stdout, stderr]).toEqual([2, '{"n": 2}\n', expect.stringContaining('"line":3')]);
});

test("line numbers hold across chunks, and lines longer than one", () => {
  const long = `{"n": 2, "text": "${"é".repeat(400_000)}"}\n`;
  const text = `${'{"n": 1}\n'.repeat(100_000)}${long}\n?\n`;
  const output = wasmlogic("eval rule.json - --lines", { ...files, "-": text })
    .stdout.trim()
    .split("\n");
  expect([output.length, output.at(-2), JSON.parse(output.at(-1)).line]).toEqual([100_002, "true", 100_003]);
});

test("results come before the input ends, and a closed pipe ends quietly with the code so far", async () => {
  const child = spawn(process.execPath, [CLI, "eval", "rule.json", "-", "--lines"], {
    cwd: folderWith(files),
  });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdin.write('{"n": 2}\n');
  expect(String(await once(child.stdout, "data"))).toBe("true\n");
  child.stdout.destroy();
  await once(child.stdout, "close");
  child.stdin.write("?\n");
  expect([(await once(child, "close"))[0], stderr]).toEqual([2, ""]);
});
