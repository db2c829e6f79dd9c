// An AssemblyScript transform. It gives the module the global `isRunning`, which is 1 while the module's own code
// is on top of the stack. JavaScript that finds it set knows that the host ended a call there (see
// bindings/call-stack.ts). Wrapping the exports and imports here means that no new one can forget it.

import binaryen from "assemblyscript/binaryen";

const FLAG = "isRunning";
/**
 * No call can begin while one of these runs, so they count as the module's own work. The host's views on memory are
 * dead, or a pattern's states are half built.
 */
const PART_OF_MODULE = ["memoryGrew", "nextCase", "hasProperty", "findProperty"];

function addWrapper(module, name, { params, results }, target, before, after) {
  const types = binaryen.expandType(params);
  const operands = types.map((type, index) => module.local.get(index, type));
  const call = module.call(target, operands, results);
  const body =
    results === binaryen.none
      ? [before, call, after]
      : [before, module.local.set(types.length, call), after, module.local.get(types.length, results)];
  const locals = results === binaryen.none ? [] : [results];
  module.addFunction(name, params, results, locals, module.block(null, body, results));
}

function listOf(count, at) {
  return Array.from({ length: count }, (_, index) => at(index));
}

export default class RunningFlag {
  afterCompile(module) {
    const set = (value) => module.global.set(FLAG, module.i32.const(value));
    const functions = listOf(module.getNumFunctions(), (index) => module.getFunctionByIndex(index));
    const imports = functions
      .map(binaryen.getFunctionInfo)
      .filter(({ base }) => base && !PART_OF_MODULE.includes(base));
    const exports = listOf(module.getNumExports(), (index) => module.getExportByIndex(index))
      .map(binaryen.getExportInfo)
      .filter(({ kind }) => kind === binaryen.ExternalFunction);

    for (const imported of imports) {
      const { name, params, results } = imported;
      module.removeFunction(name);
      module.addFunctionImport(`${name}@host`, imported.module, imported.base, params, results);
      addWrapper(module, name, imported, `${name}@host`, set(0), set(1));
    }
    for (const { name, value } of exports) {
      addWrapper(
        module,
        `${value}@entry`,
        binaryen.getFunctionInfo(module.getFunction(value)),
        value,
        set(1),
        set(0),
      );
      module.removeExport(name);
      module.addFunctionExport(`${value}@entry`, name);
    }
    module.addGlobal(FLAG, binaryen.i32, true, module.i32.const(0));
    module.addGlobalExport(FLAG, FLAG);
  }
}
