// The total of the Geriatric Depression Scale.

import { text } from "../python/printing.js";
import { equals, isTruthy } from "../python/values.js";
import { NAMES, type RuleDefinition } from "./rule.js";

const QUESTIONS = 15;
const FEWEST_ANSWERS = 12;
const NOT_ATTEMPTED = 88;

export const computeGds: RuleDefinition = {
  compile(argument, site) {
    const questions = site.expect(argument, NAMES);
    if (questions.length < QUESTIONS)
      throw site.error(`it must name at least ${QUESTIONS} fields, got ${questions.length}`);
    const fields = [...questions, "nogds"];
    return {
      demand: "the GDS total",
      fields,
      run(value, subject) {
        const report = (entry: number, message: string, text: string): void =>
          site.report(subject, `${message} - GDS rule no: ${entry}`, () => ({ text, entry, fields }));
        const count = (answer: number): number =>
          questions.filter((name) => equals(subject.record.get(name) ?? null, answer)).length;
        const sum = count(1);
        const answered = sum + count(0);
        const nogds = subject.record.get("nogds") ?? null;

        if (equals(nogds, 1)) {
          const prefix = "If GDS not attempted (nogds=1),";
          if (!equals(value, NOT_ATTEMPTED)) {
            report(
              0,
              `${prefix} total GDS score should be 88`,
              "Must be 88, since the GDS was not attempted.",
            );
          }
          if (answered >= FEWEST_ANSWERS) {
            const message = `${prefix} there cannot be >=12 questions with valid scores`;
            report(1, message, `The GDS is marked as not attempted, but ${answered} questions are answered.`);
          }
        } else if (answered >= FEWEST_ANSWERS) {
          const isProrated = answered !== QUESTIONS;
          const expected = Math.floor(sum + (sum / answered) * (QUESTIONS - answered) + 0.5);
          if (equals(value, expected)) return;
          const message = `incorrect ${isProrated ? "prorated " : ""}GDS score ${text(value)}, expected value ${expected}`;
          report(
            isProrated ? 3 : 2,
            message,
            `Must be ${expected}, the ${isProrated ? "prorated " : ""}total of the answers.`,
          );
        } else if (!isTruthy(nogds)) {
          const message =
            "If GDS attempted (nogds = 0 or blank), at least 12 questions need to have valid scores";
          report(4, message, `At least 12 GDS questions must be answered, but only ${answered} are.`);
        }
      },
    };
  },
};
