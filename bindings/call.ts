// One call into the module: `beginCall`, write the input, run, read the result, and always `endCall`.

import { pushCall } from "./call-stack.js";
import { isLoaded } from "./instance.js";
import { initSync } from "./loading/loader.js";
import type { Settings } from "./settings.js";

export function beginCall(next: Settings): void {
  if (!isLoaded) initSync();
  pushCall(next);
}
