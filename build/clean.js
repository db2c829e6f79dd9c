// Removes the last build, so that a file whose source is gone is never packed.

import { rmSync } from "node:fs";

for (const folder of ["../dist", "../node_modules/.cache/wasmlogic"]) {
  rmSync(new URL(folder, import.meta.url), { recursive: true, force: true });
}
