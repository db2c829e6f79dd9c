// Reads the JSONLogic suite format: an array in which a string is a heading and an object is a case,
// `{ description?, rule, data?, result | error, templating? }`. Our own cases may add `mentions`, a piece of
// the error message.
import { readdirSync, readFileSync } from "node:fs";
import { childTexts, compact, memberTexts } from "./json-text.js";

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {string} rule JSON text exactly as written, like `data` and `result`
 * @property {string} data
 * @property {boolean} templating
 * @property {string} [result]
 * @property {string} [errorType]
 * @property {string} [mentions]
 */

/**
 * Every `.json` file under a folder.
 * @param {URL} folder
 * @returns {{ file: string, cases: Case[] }[]}
 */
export function loadSuites(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".json"))
    .sort()
    .map((file) => ({ file, cases: parseSuite(readFileSync(new URL(file, folder), "utf8")) }));
}

function parseSuite(text) {
  const cases = [];
  let heading = "";
  for (const entry of childTexts(text)) {
    if (entry.startsWith('"')) heading = JSON.parse(entry);
    else cases.push(parseCase(entry, heading));
  }
  return cases;
}

function parseCase(text, heading) {
  const { description, error, mentions, templating = false } = JSON.parse(text);
  const { rule, data = "null", result } = memberTexts(text);
  const name = description ?? `${heading}: ${compact(rule)}`;
  return { name, rule, data, templating, result, errorType: error?.type, mentions };
}
