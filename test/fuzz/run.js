// `npm run fuzz [SECONDS] [SEED] [NAME]`: runs each fuzzer, or the one named, for that long.

import { FUZZERS } from "./fuzzers.js";

const [seconds = 120, seed = Date.now() % 1e9, only] = process.argv.slice(2);
for (const [name, create] of Object.entries(FUZZERS)) {
  if (only && name !== only) continue;
  const fuzzOnce = create(Number(seed));
  let cases = 0;
  try {
    for (const end = performance.now() + seconds * 1000; performance.now() < end; cases++) fuzzOnce();
    console.log(`${name}: ${cases} cases from seed ${seed}, and no fault`);
  } catch (error) {
    console.error(`${name}: case ${cases} from seed ${seed} fails:`, error);
    process.exitCode = 1;
  }
}
