// Every check in one import, for a framework whose build is too slow to repeat.

import * as library from "wasmlogic";
import { checkCore, EXPECTED_OF_CORE } from "./core.js";
import * as documents from "./documents.js";
import * as forms from "./forms.js";
import * as jsonLogicJs from "./json-logic-js.js";
import * as workflow from "./workflow.js";

/** Returns `{ found, expected }`. */
export async function checkAll() {
  const found = { core: checkCore(library) };
  const expected = { core: EXPECTED_OF_CORE };
  for (const [name, { check, EXPECTED }] of Object.entries({ documents, forms, jsonLogicJs, workflow })) {
    found[name] = await check().catch(String);
    expected[name] = EXPECTED;
  }
  return { found, expected };
}
