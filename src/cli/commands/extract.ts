import { loadConfig, readPdf, validateDocument } from "wasmlogic/documents";
import { Exit, type Options } from "../command.js";
import { about, readBytes } from "../input/files.js";
import { readJsonText } from "../input/json.js";
import { note, printJson } from "../output/terminal.js";

export async function run([configFile, pdfFile]: string[], options: Options): Promise<Exit> {
  const extract = await about(configFile, async () => loadConfig(await readJsonText(configFile, options)));
  const extraction = await about(pdfFile, async () => extract(await readPdf(await readBytes(pdfFile))));
  const { validations: file } = options;
  const report =
    file === undefined
      ? undefined
      : await about(file, async () =>
          validateDocument(await readJsonText(file, options), extraction.parsed_document, { explain: true }),
        );
  const validations = report?.validations.map(({ explanation, ...entry }) => {
    const why = entry.message ?? explanation?.text.replaceAll("\n", "; ");
    note(`${entry.severity}: ${entry.description}${why ? ` (${why})` : ""}`);
    return entry;
  });
  await printJson({ ...extraction, ...report, validations }, options);

  for (const { message } of extraction.warnings) note(`warning: ${message}`);
  const failed = extraction.errors.filter((error) => "field_id" in error);
  for (const { field_id, message } of failed) note(`the field ${field_id} failed: ${message}`);
  if (failed.length > 0) return Exit.Error;
  const { errors = 0, warnings = 0 } = report?.validation_summary ?? {};
  const faults = errors + (options.strict ? warnings + extraction.warnings.length : 0);
  return faults > 0 ? Exit.FailedCheck : Exit.Success;
}
