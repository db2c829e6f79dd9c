import { heightOf, overlapY } from "../layout/lines.js";
import { eachLine, type TypeReader } from "./type.js";

export const string: TypeReader = () => ({
  ...eachLine(({ text }) => [{ type: "string", value: text }]),
  joins: true,
});

export const paragraph: TypeReader = (setting) => {
  const threshold = setting.get("paragraphBreakThreshold").size(0.4);
  const [rowBreak, paragraphBreak] = setting.get("allNewlines").flag() ? ["\n", "\n\n"] : [" ", "\n"];
  return {
    scan(lines) {
      const parts = lines.map((line, i) => {
        const before = lines[i - 1];
        if (!before) return line.text;
        if (line.page !== before.page) return rowBreak + line.text;
        if (overlapY(line, before) > Math.min(heightOf(line), heightOf(before)) / 2) return ` ${line.text}`;
        return (
          (line.top - before.bottom > threshold * heightOf(line) ? paragraphBreak : rowBreak) + line.text
        );
      });
      return lines.length > 0 ? [{ type: "string", value: parts.join("") }] : [];
    },
  };
};
