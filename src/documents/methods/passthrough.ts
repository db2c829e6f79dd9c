import { selecting } from "./method.js";

export const passthrough = selecting(() => ({ line }) => [line]);
