import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

function start(args, cwd) {
  const options = { encoding: "utf8", env: { ...process.env, INIT_CWD: cwd } };
  return execFileSync(process.execPath, [inProject("build/start.js"), ...args], options);
}

test("npm start prices the example order", () => {
  expect(start([], tmpdir())).toBe("320\n");
});

test("npm start takes the user's files, from the folder that the user stands in", () => {
  const folder = mkdtempSync(join(tmpdir(), "wasmlogic-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const isMit = { "===": [{ var: "license" }, "MIT"] };
  writeFileSync(join(folder, "rule.json"), JSON.stringify({ "+": { map: [{ var: "packages" }, isMit] } }));

  const lockFile = inProject("package-lock.json");
  const packages = Object.values(JSON.parse(readFileSync(lockFile, "utf8")).packages);
  const count = packages.filter(({ license }) => license === "MIT").length;
  expect(start(["rule.json", lockFile], folder)).toBe(`${count}\n`);
});
