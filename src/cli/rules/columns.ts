// A table's rows as JSON for a rule. With no schema to give types, each column is typed by all that it holds.

import type { Options } from "../command.js";
import {
  dateOrder,
  type DateOrder,
  guessedDate,
  hasYearLast,
  isoDate,
  isUnreadDate,
  readingOf,
} from "../records/dates.js";
import type { Example } from "../records/example.js";
import { refuseRepeats } from "../records/header.js";
import {
  askForDecimal,
  hasUnit,
  isCode,
  isOpenNumber,
  isPlainNumber,
  leaveDecimalOpen,
  mayBeNumber,
  numberJson,
  numberReader,
} from "../records/numbers.js";
import { type Cell, type Header, isBlank, type Records } from "../records/row.js";
import { isBoolean, Survey } from "../records/survey.js";

type Announce = (message: string) => void;
type Writer = (cells: readonly Cell[]) => string;
/** A column's writer, or the members that dotted headings such as customer.tier give an object. */
type Members = Map<string, Writer | Members>;

/** "" is the whole record, and * a key that is computed. */
const readsAll = (path: string): boolean => /^(\*|$)/.test(path);
const isWithin = (path: string, outer: string): boolean => path === outer || path.startsWith(`${outer}.`);

/** Up to the first key that is computed. */
export const knownPart = (path: string): string => (readsAll(path) ? "" : path.split(".*")[0]);

function reads(path: string, heading: string): boolean {
  const known = knownPart(path);
  return isWithin(known, heading) || isWithin(heading, known);
}

/** Every heading that could give a rule one of these paths. */
export function headingsFor(paths: readonly string[]): string[] {
  return paths
    .filter((path) => !readsAll(path))
    .flatMap((path) => path.split(".").map((_, i, keys) => keys.slice(0, i + 1).join(".")));
}

function announceDates(examples: readonly Example[], order: DateOrder | undefined, announce: Announce): void {
  if (order === "as-written") return;
  const read = examples.find(({ text }) => hasYearLast(text));
  if (read && !order) announce(readingOf(read));
  const misfit = examples.find(({ text }) => hasYearLast(text) && isoDate(text, order) === text);
  if (misfit && order)
    announce(`${misfit.place}: ${misfit.text} is no date under --dates ${order}, so it is read as text`);
  const unread = examples.find(({ text }) => isUnreadDate(text));
  if (unread) announce(`${unread.place}: ${unread.text} is read as text. Write a date as 2024-01-31`);
}

const numericIn = (survey: Survey, names: readonly string[]): string[] =>
  names.filter((name) => survey.examplesOf([name]).every(({ text }) => mayBeNumber(text) && !isCode(text)));

/** What shows how the file writes each. */
interface Evidence {
  readonly numbers: readonly Example[];
  readonly dates: readonly Example[];
}

/** The columns that no rule reads take another pass, so they are asked only about what the others leave open. */
async function evidenceIn(
  records: Records,
  header: Header,
  survey: Survey,
  names: readonly string[],
  options: Options,
): Promise<Evidence> {
  const [numbers, dates] = [survey.examplesOf(numericIn(survey, names)), survey.examplesOf(names)];
  const isDecimalOpen = !options.decimal && leaveDecimalOpen(numbers);
  const isOrderOpen = !options.dates && guessedDate(dates) !== undefined;
  const others = header.names.flatMap((name, index) => (names.includes(name) ? [] : { name, index }));
  if (others.length === 0 || !(isDecimalOpen || isOrderOpen)) return { numbers, dates };
  const [rest, restNames] = [await Survey.of(records, others), others.map(({ name }) => name)];
  return {
    numbers: isDecimalOpen ? [...numbers, ...rest.examplesOf(numericIn(rest, restNames))] : numbers,
    dates: isOrderOpen ? [...dates, ...rest.examplesOf(restNames)] : dates,
  };
}

/** Gives, for a column's name, the function from one of its cells to JSON. */
function typesIn(
  survey: Survey,
  names: readonly string[],
  evidence: Evidence,
  { delimiter }: Header,
  options: Options,
  announce: Announce,
): (name: string) => (cell: Cell) => string {
  const numeric = numericIn(survey, names);
  const plain = numberReader(evidence.numbers, delimiter, options, announce);
  const order = dateOrder(evidence.dates, delimiter, options);
  announceDates(survey.examplesOf(names), order, announce);
  return (name) => {
    const examples = survey.examplesOf([name]);
    const odd = examples.find(({ text }) => !isPlainNumber(plain(text)));
    if (numeric.includes(name)) {
      if (!odd) return (cell) => (typeof cell === "number" ? `${cell}` : numberJson(plain(cell.trim())));
      if (isOpenNumber(odd.text)) throw askForDecimal(odd);
    }
    const hasNumbers = survey.hasNumbers(name) || examples.some(({ text }) => mayBeNumber(text));
    const other = examples.find(({ text }) => !isBoolean(text));
    if (!hasNumbers && !other) return (cell) => `${cell}`.trim().toLowerCase();
    // As text, "false" would hold.
    if (examples.some(({ text }) => isBoolean(text)))
      announce(
        `${other ? `${other.place}: ${other.text}` : `a number in ${name}`} is not true or false, so the whole column is read as text`,
      );
    else if (odd && hasNumbers && !examples.some(({ text }) => isCode(text)))
      announce(`${odd.place}: ${odd.text} is not a number, so the whole column is read as text`);
    else if (odd && hasUnit(odd.text))
      announce(`${odd.place}: ${odd.text} is read as text. Write a number without its currency or %`);
    return (cell) => JSON.stringify(isoDate(`${cell}`, order));
  };
}

function nest(members: Members, [key, ...deeper]: string[], writer: Writer): void {
  if (!members.has(key)) members.set(key, deeper.length > 0 ? new Map() : writer);
  const inner = members.get(key);
  if (deeper.length > 0 && inner instanceof Map) nest(inner, deeper, writer);
}

function objectWriter(members: Members): Writer {
  const parts = [...members].map(([key, member]) => {
    const [label, write] = [`${JSON.stringify(key)}:`, member instanceof Map ? objectWriter(member) : member];
    return (cells: readonly Cell[]) => label + write(cells);
  });
  return (cells) => `{${parts.map((part) => part(cells))}}`;
}

/** Reads the table through, and gives a function that writes as much of a row as the paths can reach. */
export async function rowWriter(
  records: Records,
  header: Header,
  paths: readonly string[],
  options: Options,
  announce: Announce,
): Promise<Writer> {
  const named = paths.filter((path) => !readsAll(path));
  const columns = header.names
    .map((name, index) => ({ name, index, isNamed: named.some((path) => reads(path, name)) }))
    .filter(({ name, isNamed }) => name !== "" && (isNamed || paths.some(readsAll)));
  const names = columns.map(({ name }) => name);
  refuseRepeats(header.names, (name) => names.includes(name));
  const survey = await Survey.of(records, columns);
  const evidence = await evidenceIn(records, header, survey, names, options);
  const typeOf = typesIn(survey, names, evidence, header, options, announce);
  const members: Members = new Map();
  for (const { name, index } of columns) {
    const write = typeOf(name);
    members.set(name, (cells) => (isBlank(cells[index]) ? "null" : write(cells[index])));
  }
  // `var` reaches customer.tier through an object, and `val` by its whole name.
  for (const { name } of columns.filter(({ isNamed }) => isNamed))
    nest(members, name.split("."), members.get(name) as Writer);
  return objectWriter(members);
}

export function pathsWithoutColumn(paths: readonly string[], { names }: Header): string[] {
  return paths.filter((path) => !readsAll(path) && !names.some((name) => name !== "" && reads(path, name)));
}
