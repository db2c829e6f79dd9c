import { isDeeperThan } from "../common/objects.js";
import { counted } from "../common/text.js";
import { Setting } from "./config/setting.js";
import { parseConfigText } from "./config/text.js";
import { needsInk, readEntries, runEntries } from "./fields/index.js";
import { Ink } from "./ink/index.js";
import { type Lines, linesOf, requireText } from "./layout/lines.js";
import type { Config, Document, Extraction, Extractor, Warning } from "./model.js";
import { Output } from "./output.js";
import { PREPROCESSORS } from "./preprocessors/index.js";
import type { Source, Step } from "./scope.js";

const DEEPEST = 600;
/** Below this average, Sensible would turn to OCR. */
const FEWEST_LINES_PER_PAGE = 10;

function warningsFor({ pages }: Document, lines: Lines): Warning[] {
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

/** Is told how an extraction goes. */
export interface Observer {
  /** The lines that the fields search, as the preprocessors leave them, and the ink. */
  begin(lines: Lines, ink: Ink): void;
  record(step: Step): void;
}

export interface Plan {
  readonly needsInk: boolean;
  run(document: Document, observer?: Observer): Extraction;
}

export function planOf(config: Config | string): Plan {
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

    function run(document: Document, observer?: Observer): Extraction {
      const all = linesOf(document);
      requireText(all.length > 0);
      const { pages } = document;
      const warnings = new Map<string, Warning>();
      const source: Source = {
        pages,
        warn(type, message, subject = "") {
          if (!warnings.has(type + subject)) warnings.set(type + subject, { type, message });
        },
      };
      const lines = preprocessors.reduce<Lines>((changed, change) => change(changed, source), all);
      const ink = new Ink(pages);
      observer?.begin(lines, ink);
      const scope = { ...source, ink, document: lines, own: lines, path: "", record: observer?.record };
      const { visible, errors } = runEntries(entries, lines, new Output([]), scope);
      return {
        parsed_document: visible,
        errors,
        warnings: [
          ...pages.flatMap((page) => page.warnings ?? []),
          ...warningsFor(document, all),
          ...warnings.values(),
        ],
      };
    }
    return { needsInk: entries.some(needsInk), run };
  });
}

/** Checks a config, or its text, and gives a function that extracts with it. Throws a `ConfigError`. */
export function loadConfig(config: Config | string): Extractor {
  const { needsInk, run } = planOf(config);
  return Object.assign((document: Document) => run(document), { needsInk });
}

/** Extracts a config's fields from the lines of a document. */
export function extract(config: Config | string, document: Document): Extraction {
  return loadConfig(config)(document);
}
