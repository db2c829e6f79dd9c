import { geometricMean } from "./statistics.js";

const formatNs = (ns) => Math.round(ns).toLocaleString("en-US");
const formatRatio = (ratio) => `${ratio.toFixed(2)}×`;
const formatShare = (ratio) => `${Math.round(ratio * 100)}%`;

export function formatBytes(bytes) {
  if (bytes < 1e3) return `${Math.round(bytes)} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

/** A measured section as Markdown, which reads well in a terminal and can be pasted into the docs. */
export function formatSection({ title, ours, peers, floor }, rows) {
  const others = [...peers, floor].filter((other) => rows[0].ns.has(other?.name));
  const ratioTo = (other, { ns }) => ns.get(other.name) / ns.get(ours.name);
  const format = (other, ratio) => (other === floor ? formatShare(ratio) : formatRatio(ratio));
  const header = others.flatMap((other) => [other.name, other === floor ? "share" : "ratio"]);
  const body = rows.map((row) => [
    row.name,
    formatBytes(row.inputBytes),
    formatNs(row.ns.get(ours.name)),
    ...others.flatMap((other) => [formatNs(row.ns.get(other.name)), format(other, ratioTo(other, row))]),
  ]);
  const means = others.flatMap((other) => [
    "",
    format(other, geometricMean(rows.map((row) => ratioTo(other, row)))),
  ]);
  return [
    `## ${title}`,
    `Median ns per call. A ratio above 1 means that ${ours.name} is faster.`,
    formatTable(["workload", "input", ours.name, ...header], [...body, ["geometric mean", "", "", ...means]]),
    [ours, ...others].map(({ name, description }) => `- ${name}: ${description}`).join("\n"),
  ].join("\n\n");
}

function formatTable(header, rows) {
  const widths = header.map((title, i) => Math.max(title.length, ...rows.map((row) => row[i].length)));
  const divider = widths.map((width, i) => (i === 0 ? "-".repeat(width) : ":".padStart(width, "-")));
  const align = (cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return [header, divider, ...rows].map((row) => `| ${row.map(align).join(" | ")} |`).join("\n");
}
