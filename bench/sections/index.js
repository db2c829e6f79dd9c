// A section is one comparison, printed as one table:
//
//   name, title              the name selects it on the command line
//   workloads                its rows
//   createInputs(workload)   the inputs, which every rival gets in rotation
//   inputBytes(input)        optional: its size, where that is not its size as bytes, text or JSON
//   resultValue(output)      an output as a JSON value, for the check that all agree
//   checkedCount             optional: how many inputs that check covers, where all would take minutes
//   isAsync                  whether the timed functions give promises
//   ours, peers              rivals: { name, description, prepare(workload) }
//   floor                    optional: like a rival, but work that every call must do, shown as a share of ours
//
// `prepare` is not timed. It returns the function that is, from one input to one output.
import { compileOnly } from "./compile-only.js";
import { compile } from "./compile.js";
import { dropIn } from "./drop-in.js";
import { flagd } from "./flagd.js";
import { lines } from "./lines.js";
import { objects, oneStep, sparse } from "./objects.js";
import { patterns } from "./patterns.js";
import { set } from "./set.js";
import { text } from "./text.js";
import { uncompiled, worstUncompiled } from "./uncompiled.js";
import { workflow } from "./workflow.js";

export const sections = [
  text,
  objects,
  sparse,
  oneStep,
  uncompiled,
  worstUncompiled,
  dropIn,
  lines,
  set,
  compile,
  compileOnly,
  patterns,
  flagd,
  workflow,
];
