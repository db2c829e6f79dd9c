import { extract, validateDocument } from "wasmlogic/documents";

export const EXPECTED = "1250.5: Total is small";

// It passes its own lines, so it also shows that the part loads and bundles where unpdf is not installed.
export async function check() {
  const lines = [{ text: "Total: $1,250.50", left: 1, top: 1, right: 3, bottom: 1.15 }];
  const field = {
    id: "total",
    type: "currency",
    anchor: "Total:",
    method: { id: "label", position: "right" },
  };
  const { parsed_document: parsed } = extract({ fields: [field] }, { pages: [{ lines }] });
  const condition = { "<": [{ var: "total.value" }, 1000] };
  const report = validateDocument([{ description: "Total is small", severity: "error", condition }], parsed);
  return `${parsed.total.value}: ${report.validations.map(({ description }) => description)}`;
}
