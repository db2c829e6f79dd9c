// A section is one comparison, printed as one table:
//
//   name, title              the name selects it on the command line
//   workloads                its rows
//   createInputs(workload)   the inputs, which every rival gets in rotation
//   resultValue(output)      an output as a JSON value, for the check that all agree
//   ours, peers              rivals: { name, description, prepare(workload) }
//
// `prepare` is not timed. It returns the function that is, from one input to one output.
import { text } from "./text.js";

export const sections = [text];
