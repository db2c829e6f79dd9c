import { documentTexts } from "./documents.js";

// Far more than a cache of recent rules holds.
const VARIANT_COUNT = 512;

/** Distinct texts of a workload's rule. Each has its own constant, in a test that no document meets. */
export function ruleVariants({ rule }) {
  return Array.from({ length: VARIANT_COUNT }, (_, revision) =>
    JSON.stringify({ if: [{ "===": [{ var: "withdrawnIn" }, revision] }, null, rule] }),
  );
}

/** Each variant with one of the workload's documents, both as JSON text. */
export function variantsWithDocuments(workload) {
  const documents = documentTexts(workload);
  return ruleVariants(workload).map((rule, i) => ({ rule, data: documents[i % documents.length] }));
}
