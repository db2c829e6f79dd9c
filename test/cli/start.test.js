import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { folderWith, inProject } from "./support.js";

function start(args, cwd) {
  const options = { encoding: "utf8", env: { ...process.env, INIT_CWD: cwd } };
  return execFileSync(process.execPath, [inProject("build/start.js"), ...args], options);
}

test("npm start prices the example order", () => {
  expect(start([], tmpdir())).toBe("320\n");
});

test("npm start takes the user's files, from the folder that the user stands in", () => {
  const isMit = { "===": [{ var: "license" }, "MIT"] };
  const folder = folderWith({ "rule.json": { "+": { map: [{ var: "packages" }, isMit] } } });

  const lockFile = inProject("package-lock.json");
  const packages = Object.values(JSON.parse(readFileSync(lockFile, "utf8")).packages);
  const count = packages.filter(({ license }) => license === "MIT").length;
  expect(start(["rule.json", lockFile], folder)).toBe(`${count}\n`);
});
