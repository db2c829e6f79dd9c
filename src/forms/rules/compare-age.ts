import { dateFrom, DAY } from "../python/dates.js";
import { text } from "../python/printing.js";
import { float, isInteger, kindOf, type Value } from "../python/values.js";
import { COMPARATOR_WORDS, operandWords, series, shown } from "../wording.js";
import { dateOf } from "./bounds.js";
import { compare, COMPARATOR, fieldsAmong, resolve } from "./operands.js";
import { either, LIST, NAME, type RuleDefinition, WHOLE } from "./rule.js";

const OPERAND = either(NAME, WHOLE);

export const compareAge: RuleDefinition = {
  skipsNull: true,
  compile(argument, site) {
    const {
      comparator,
      compare_to,
      birth_year,
      birth_month = 1,
      birth_day = 1,
    } = site.members(
      argument,
      { comparator: COMPARATOR, birth_year: OPERAND, compare_to: either(OPERAND, LIST) },
      { birth_month: OPERAND, birth_day: OPERAND },
    );
    const items: Value[] = [compare_to].flat().map((item) => site.at("compare_to").expect(item, OPERAND));
    const birthParts = [birth_year, birth_month, birth_day];
    const fields = fieldsAmong([...birthParts, ...items], site);
    const relation = COMPARATOR_WORDS[comparator];
    return {
      demand: `a date at which the age is ${relation} ${series(items.map(operandWords), "and")}`,
      fields,
      run(value, subject) {
        const report = (message: string, text: string): void =>
          site.report(subject, message, () => ({ text, fields }));
        const date = dateOf(value);
        if (typeof date === "string")
          return report(`failed to convert value ${text(value)} to a date: ${date}`, "Must be a valid date.");
        const [year, month, day] = birthParts
          .map((part) => resolve(part, subject))
          .map((part) => (isInteger(part) ? Number(part) : NaN));
        const birth = dateFrom(year, month, day);
        if (typeof birth === "string") {
          const message = "Cannot compute birth date, one or more components empty or malformed";
          return report(
            message,
            "The age cannot be worked out, because the date of birth is incomplete or not a real date.",
          );
        }
        const age = (date.time - birth.time) / DAY / 365.25;
        for (const item of items) {
          const other = resolve(item, subject);
          const holds = compare(float(age), comparator, other);
          if (holds === undefined) {
            const reason = `'${comparator}' not supported between instances of 'float' and '${kindOf(other)}'`;
            const message = `Error in comparing ${text(item)} to age at ${site.field} (${text(float(age))}): ${reason}`;
            report(message, `The age cannot be compared with ${operandWords(item)}, which is not a number.`);
          }
          if (holds !== false) continue;
          report(
            `input value ${text(item)} doesn't satisfy the condition: age at ${site.field} ${comparator} ${items.map(text).join(", ")}`,
            `The age at this date is ${Math.floor(age * 10) / 10}, but must be ${relation} ${operandWords(item)}${other === item ? "" : ` (${shown(other)})`}.`,
          );
        }
      },
    };
  },
};
