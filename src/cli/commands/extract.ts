import { readFile, stat, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { drawExtraction, loadConfig, type PdfOptions, readPdf, validateDocument } from "wasmlogic/documents";
import { Exit, type Options } from "../command.js";
import { about, readBytes } from "../input/files.js";
import { readJsonText } from "../input/json.js";
import { note, printJson } from "../output/terminal.js";

async function cMapsIn(folder: string): Promise<PdfOptions["cMaps"]> {
  await about(folder, async () => {
    if (!(await stat(folder)).isDirectory()) throw new Error("--cmaps needs a folder of .bcmap files");
  });
  // The name comes from the PDF.
  return (name) => readFile(join(folder, basename(name)));
}

async function requireOwnFile(picture: string, inputs: readonly (string | undefined)[]): Promise<void> {
  if (picture === "-") throw new Error("--draw needs a file, since the fields go to standard output");
  const [target, ...others] = await Promise.all(
    [picture, ...inputs].map((file) => stat(file ?? "").catch(() => undefined)),
  );
  if (target?.isFile() && others.some((other) => other?.ino === target.ino && other.dev === target.dev))
    throw new Error(`--draw would overwrite ${picture}, which is an input`);
}

export async function run([configFile, pdfFile]: string[], options: Options): Promise<Exit> {
  const { draw, password, cmaps } = options;
  if (draw !== undefined) await requireOwnFile(draw, [configFile, pdfFile, options.validations]);
  const config = await about(configFile, () => readJsonText(configFile, options));
  const extract = await about(configFile, () => loadConfig(config));
  const cMaps = cmaps === undefined ? undefined : await cMapsIn(cmaps);
  const ink = extract.needsInk || draw !== undefined;
  const document = await about(pdfFile, async () =>
    readPdf(await readBytes(pdfFile), { password, cMaps, ink }),
  );
  const extraction = await about(pdfFile, () => extract(document));
  if (draw !== undefined) await about(draw, () => writeFile(draw, drawExtraction(config, document)));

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
