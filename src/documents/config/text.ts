import { messageOf } from "../../common/text.js";
import { ConfigError } from "../errors.js";

const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;
const COMMENT = new RegExp(String.raw`${STRING}|(//.*|/\*[^]*?\*/|^\ufeff)`, "g");
const TRAILING_COMMA = new RegExp(String.raw`${STRING}|(,(?=\s*[\]}]))`, "g");

/** Parses JSON with comments and trailing commas. They become spaces, so that an error's place is right. */
export function parseConfigText(text: string): unknown {
  const blank = (token: string, unwanted?: string): string =>
    unwanted ? token.replace(/[^\n]/g, " ") : token;
  try {
    return JSON.parse(text.replace(COMMENT, blank).replace(TRAILING_COMMA, blank));
  } catch (error) {
    const [words, position] = messageOf(error).split(/ in JSON at position (\d+)/);
    const lines = text.slice(0, Number(position)).split("\n");
    throw new ConfigError(
      `it is not JSON: ${words}${position ? ` at line ${lines.length} column ${(lines.at(-1)?.length ?? 0) + 1}` : ""}`,
    );
  }
}
