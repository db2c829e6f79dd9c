// SenseML's features that are out of scope, with the reason for each.

const REASONS = {
  "needs page images": "images includeImages",
  "needs an LLM": "list queryGroup question nlpTable query nlp summarizer topic",
  "needs OCR": "deskew",
  "is not implemented":
    "invoice tfidf keyValue paragraph getFileMetadata annotateSuperscriptAndSubscript anchorDefinition ref " +
    "postprocessor scale rotatePage multicolumn",
};

/** What to say of a name that is not among the known ones. */
export function refusalOf(kind: string, name: string, known: readonly string[]): string {
  const [reason] = Object.entries(REASONS).find(([, names]) => names.split(" ").includes(name)) ?? [];
  const feature = `the ${kind} ${JSON.stringify(name)}`;
  return reason
    ? `${feature} is not supported: it ${reason}`
    : `${feature} is unknown or not implemented: use ${known.join(", ")}`;
}
