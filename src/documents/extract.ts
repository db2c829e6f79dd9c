import { isDeeperThan } from "../common/objects.js";
import { counted } from "../common/text.js";
import { Setting } from "./config/setting.js";
import { parseConfigText } from "./config/text.js";
import { readEntries, runEntries } from "./fields.js";
import { type Lines, linesOf, requireText } from "./layout/lines.js";
import type { Config, Document, Extraction } from "./model.js";
import { Output } from "./output.js";
import { PREPROCESSORS } from "./preprocessors/index.js";

const DEEPEST = 600;
/** Below this average, Sensible would turn to OCR. */
const FEWEST_LINES_PER_PAGE = 10;

function warningsFor({ pages }: Document, lines: Lines): Extraction["warnings"] {
  if (lines.length >= FEWEST_LINES_PER_PAGE * pages.length) {
    const empty = pages.flatMap(({ lines }, i) => (lines.length === 0 ? i + 1 : []));
    const message = `These pages have no text, and may be blank, scanned or damaged: ${empty.join(", ")}`;
    return empty.length > 0 ? [{ type: "empty_pages", message }] : [];
  }
  const found = `${counted(lines.length, "line")} on ${counted(pages.length, "page")}`;
  return [
    {
      type: "little_text",
      message: `The document has too little text (${found}). Parts of it may be images that need OCR`,
    },
  ];
}

/** Checks a config, or its text, and gives a function that extracts with it. Throws a `ConfigError`. */
export function loadConfig(config: Config | string): (document: Document) => Extraction {
  const setting = new Setting(typeof config === "string" ? parseConfigText(config) : config);
  if (isDeeperThan(setting.value, DEEPEST))
    throw setting.error(`it contains itself, or is nested more than ${DEEPEST} deep`);
  return setting.read(() => {
    // It chooses among configs, which is done by now.
    setting.get("fingerprint");
    if (setting.get("verbosity").integer(0, 0) > 0)
      throw setting.get("verbosity").error("a verbosity above 0 is not implemented");
    const preprocessors = setting
      .get("preprocessors")
      .items()
      .map((item) => item.read(() => item.get("type").choose("preprocessor", PREPROCESSORS)(item)));
    const entries = readEntries(setting);
    return (document) => {
      const lines = linesOf(document);
      requireText(lines.length > 0);
      const { visible, errors } = runEntries(
        entries,
        preprocessors.reduce<Lines>((changed, change) => change(changed), lines),
        new Output([]),
      );
      return { parsed_document: visible, errors, warnings: warningsFor(document, lines) };
    };
  });
}

/** Extracts a config's fields from the lines of a document. */
export function extract(config: Config | string, document: Document): Extraction {
  return loadConfig(config)(document);
}
