import type { ComputedReader } from "./computed.js";
import { copyFromSections, copyToSection } from "./copy.js";
import { customComputation, customComputationGroup } from "./custom.js";
import { pickValues } from "./pick-values.js";
import { suppressOutput } from "./suppress-output.js";
import { concat, constant, mapper, split } from "./text.js";
import { tableToSection, zip } from "./zip.js";

export const COMPUTED: Readonly<Record<string, ComputedReader>> = {
  suppressOutput,
  zip,
  customComputation,
  customComputationGroup,
  constant,
  concat,
  split,
  mapper,
  copy_to_section: copyToSection,
  copy_from_sections: copyFromSections,
  pickValues,
  table_to_section: tableToSection,
};
