import { escapeRegex } from "../config/setting.js";
import type { PreprocessorReader } from "./preprocessor.js";

export const ligature: PreprocessorReader = (setting) => {
  const takesFirst = setting.get("forceReplaceAll").flag();
  const table = setting.get("mappings");
  const spellings = new Map(
    table.keys().map((sign) => {
      const [first, other] = table
        .get(sign)
        .items(true)
        .map((item) => item.text());
      if (sign === "") throw table.error("a character to replace must not be empty");
      if (other === undefined || takesFirst) return [sign, first];
      throw table
        .get(sign)
        .error("choosing among spellings needs a dictionary: give one, or set forceReplaceAll");
    }),
  );
  const signs = new RegExp([...spellings.keys()].map(escapeRegex).join("|") || "(?!)", "g");
  return (lines) =>
    lines.map((line) => ({
      ...line,
      text: line.text.replace(signs, (sign) => spellings.get(sign) as string),
    }));
};
