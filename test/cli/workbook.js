import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const DAYS_BEFORE_1970 = 25569;

function cell(value, place, { formats, texts }) {
  if (value === null) return "";
  if (value.format) return `<c r="${place}" s="${formats.push(value.format) + 1}"><v>${value.number}</v></c>`;
  if (value instanceof Date) return `<c r="${place}" s="1"><v>${value / 864e5 + DAYS_BEFORE_1970}</v></c>`;
  if (value instanceof Error) return `<c r="${place}" t="e"><v>${value.message}</v></c>`;
  if (value.formula) return `<c r="${place}"><f>${value.formula}</f><v/></c>`;
  if (typeof value === "boolean") return `<c r="${place}" t="b"><v>${Number(value)}</v></c>`;
  if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
  return `<c r="${place}" t="s"><v>${texts.push(`<si><t>${value}</t></si>`) - 1}</v></c>`;
}

function sheet(rows, shared) {
  const xml = rows.map((values, i) => {
    const cells = values.map((value, column) =>
      cell(value, `${String.fromCharCode(65 + column)}${i + 1}`, shared),
    );
    return `<row r="${i + 1}">${cells.join("")}</row>`;
  });
  return `<worksheet ${MAIN}><sheetData>${xml.join("")}</sheetData></worksheet>`;
}

function relationships(targets) {
  const xml = targets.map(
    ([type, target], i) => `<Relationship Id="r${i}" Type="${OFFICE}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${xml.join("")}</Relationships>`;
}

function styles(formats) {
  const codes = formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`);
  const uses = [0, 14, ...formats.map((_, i) => 164 + i)].map((id) => `<xf numFmtId="${id}"/>`);
  return `<styleSheet ${MAIN}><numFmts>${codes.join("")}</numFmts><cellXfs>${uses.join("")}</cellXfs></styleSheet>`;
}

/**
 * An .xlsx file from rows by sheet. An `Error` is a cell such as #DIV/0!, `{ formula }` one with no value, and
 * `{ number, format }` one with a format.
 */
export function workbook(sheets, { hidden, date1904 = false } = {}) {
  const names = Object.keys(sheets);
  const shared = { formats: [], texts: [] };
  const listed = names.map(
    (name, i) =>
      `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"${name === hidden ? ' state="hidden"' : ""}/>`,
  );
  const paths = names.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const parts = {
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${OFFICE}"><workbookPr date1904="${date1904}"/><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...paths.map((path) => ["worksheet", path]),
      ["styles", "styles.xml"],
    ]),
    ...Object.fromEntries(names.map((name, i) => [`xl/${paths[i]}`, sheet(sheets[name], shared)])),
    "xl/styles.xml": styles(shared.formats),
    "xl/sharedStrings.xml": `<sst ${MAIN}>${shared.texts.join("")}</sst>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
