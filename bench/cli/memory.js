// The peak memory of the command on large files of records: node bench/cli/memory.js [WORD...]

import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const REPORTER = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;
const ROWS_IN_WRITE = 1000;

const questions = Array.from({ length: 1397 }, (_, i) => `q${i}`);
const answers = questions.map((_, i) => (i % 3 ? "" : "1")).join();
/** Five visits of each participant. One record in 50 is invalid. */
const visit = (row) => ({ ptid: `P${Math.floor(row / 5)}`, visitnum: row % 5, age: row % 50 ? 70 : 130 });

const FILES = {
  "wide.csv": [`ptid,visitnum,age,${questions}\n`, (row) => `${Object.values(visit(row))},${answers}\n`, ""],
  "narrow.csv": ["ptid,visitnum,age\n", (row) => `${Object.values(visit(row))}\n`, ""],
  "narrow.json": ["[", (row) => `${row > 0 ? "," : ""}${JSON.stringify(visit(row))}\n`, "]"],
};

const narrow = {
  ptid: { type: "string" },
  visitnum: { type: "integer" },
  age: { type: "integer", max: 120 },
};
function question(name, looksBack) {
  const yes = { [name]: { allowed: [1] } };
  const temporalrules = [{ previous: yes, current: yes, ignore_empty: name }];
  return [name, { type: "integer", nullable: true, allowed: [0, 1], ...(looksBack && { temporalrules }) }];
}
const SCHEMAS = {
  "3-fields.json": narrow,
  "1400-fields.json": {
    ...narrow,
    ...Object.fromEntries(questions.map((name, i) => question(name, i < 100))),
  },
};

const RUNS = [
  [["forms", "3-fields.json"], "wide.csv", [45_000]],
  [["forms", "1400-fields.json"], "wide.csv", [45_000]],
  [["forms", "3-fields.json"], "narrow.csv", [200_000, 2_000_000]],
  [["eval", "-e", "age > 120", "--filter"], "narrow.csv", [200_000, 2_000_000]],
  [["diff", "-e", "age > 120", "-e", "age > 130"], "narrow.json", [200_000, 2_000_000]],
];

function write(path, [start, line, end], rows) {
  writeFileSync(path, start);
  for (let first = 0; first < rows; first += ROWS_IN_WRITE)
    appendFileSync(path, Array.from({ length: ROWS_IN_WRITE }, (_, i) => line(first + i)).join(""));
  appendFileSync(path, end);
}

function peakOf(args, cwd) {
  const options = { cwd, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] };
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORTER, CLI, ...args], options);
  if (status !== 0 && status !== 1) throw new Error(`wasmlogic ${args.join(" ")} failed: ${stderr}`);
  return Number(/^peak (\d+)$/m.exec(stderr)[1]) * 1024;
}

const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
const folder = mkdtempSync(join(tmpdir(), "wasmlogic-"));
try {
  for (const [name, schema] of Object.entries(SCHEMAS))
    writeFileSync(join(folder, name), JSON.stringify(schema));
  for (const [args, file, counts] of RUNS) {
    const name = [...args, file].join(" ");
    if (!process.argv.slice(2).every((word) => name.includes(word))) continue;
    for (const rows of counts) {
      write(join(folder, file), FILES[file], rows);
      const size = megabytes(statSync(join(folder, file)).size);
      console.log(`${name}, ${rows} rows (${size}): ${megabytes(peakOf([...args, file], folder))}`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
