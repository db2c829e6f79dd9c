import { geometricMean } from "./statistics.js";

const formatNs = (ns) => Math.round(ns).toLocaleString("en-US");
const formatRatio = (ratio) => `${ratio.toFixed(2)}×`;
const ratioTo = (peerIndex, row) => row.peerNs[peerIndex] / row.ourNs;

export function formatBytes(bytes) {
  if (bytes < 1e3) return `${Math.round(bytes)} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

/** A measured section as Markdown, which reads well in a terminal and can be pasted into the docs. */
export function formatSection({ title, ours, peers }, rows) {
  const header = ["workload", "input", ours.name, ...peers.flatMap(({ name }) => [name, "ratio"])];
  const body = rows.map((row) => [
    row.name,
    formatBytes(row.inputBytes),
    formatNs(row.ourNs),
    ...row.peerNs.flatMap((ns, i) => [formatNs(ns), formatRatio(ratioTo(i, row))]),
  ]);
  const meanRatios = peers.map((_, i) => geometricMean(rows.map((row) => ratioTo(i, row))));
  const footer = ["geometric mean", "", "", ...meanRatios.flatMap((ratio) => ["", formatRatio(ratio)])];
  return [
    `## ${title}`,
    `Median ns per call. A ratio above 1 means that ${ours.name} is faster.`,
    formatTable(header, [...body, footer]),
    [ours, ...peers].map(({ name, description }) => `- ${name}: ${description}`).join("\n"),
  ].join("\n\n");
}

function formatTable(header, rows) {
  const widths = header.map((title, i) => Math.max(title.length, ...rows.map((row) => row[i].length)));
  const divider = widths.map((width, i) => (i === 0 ? "-".repeat(width) : ":".padStart(width, "-")));
  const align = (cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return [header, divider, ...rows].map((row) => `| ${row.map(align).join(" | ")} |`).join("\n");
}
