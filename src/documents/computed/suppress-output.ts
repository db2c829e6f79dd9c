import { type ComputedReader, readSources } from "./computed.js";

export const suppressOutput: ComputedReader = (setting) => {
  const { includes } = readSources(setting);
  return (output) => void output.suppress(includes);
};
