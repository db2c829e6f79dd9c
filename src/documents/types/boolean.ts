import { eachMatch, type TypeReader } from "./type.js";

/** A letter beside a slash, as in "N/A", is no answer. */
const ANSWER = /(?<![\p{L}\d'’])(?:(true|yes|(?<!\/)y(?!\/))|false|no|(?<!\/)n(?!\/))(?![\p{L}\d'’])/giu;

export const boolean: TypeReader = () =>
  eachMatch(ANSWER, ([source, yes]) => ({ source, type: "boolean", value: yes !== undefined }));
