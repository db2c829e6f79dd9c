// Each takes a seed, and gives a function that tries one more case and throws if it finds a fault.

import { createOptimiserFuzzer } from "./optimiser.js";
import { createPeerFuzzer } from "./peer.js";
import { createReaderFuzzer } from "./reader.js";

export const FUZZERS = {
  reader: createReaderFuzzer,
  optimiser: createOptimiserFuzzer,
  peer: createPeerFuzzer,
};
