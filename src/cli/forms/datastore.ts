// What the rules look up, from the files and the options, with a note on each guess and each thing that is lacking.

import { type Datastore, type FormValidator, MemoryDatastore, type SchemaNeeds } from "wasmlogic/forms";
import { counted } from "../../common/text.js";
import { USUAL_KEYS, USUAL_ORDERS, usualFields } from "../../common/visit-fields.js";
import type { Options } from "../command.js";
import { about, noteOn, readText } from "../input/files.js";
import { listed, note } from "../output/terminal.js";
import { type Entry, FormRecords } from "./records.js";
import { isRedcap } from "./redcap.js";
import { Visits } from "./visits.js";

const listIn = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

export async function readCodes({ lookups }: SchemaNeeds, options: Options): Promise<Datastore> {
  const { rxcuis: file, adcids, adcid: ownAdcid } = options;
  const rxcuis = file === undefined ? undefined : listIn(await about(file, () => readText(file, options)));
  if (lookups.includes("rxcui") && !rxcuis)
    note("the rules check drug codes: list the valid ones with --rxcuis");
  if (lookups.includes("ownAdcid") && ownAdcid === undefined)
    note("the rules check the centre's id: give it with --adcid");
  if (lookups.includes("adcid") && adcids === undefined)
    note("the rules check centre ids: list the valid ones with --adcids");
  const codes = { rxcuis, adcids: adcids === undefined ? undefined : listIn(adcids), ownAdcid };
  const { isValidRxcui, isValidAdcid } = new MemoryDatastore([], codes);
  return { isValidRxcui, isValidAdcid };
}

/** The columns that may tell whose visit a record is, the likeliest first. */
function keyCandidates({ names }: FormRecords, options: Options): string[] {
  if (options["primary-key"] !== undefined) return [options["primary-key"]];
  const [first, second] = usualFields([...names], USUAL_KEYS);
  // A plain id may only number the rows, and in REDCap a participant's own id is often filled in at one event.
  const candidates = [first, first?.toLowerCase() === "id" && second, isRedcap(names) && [...names][0]];
  return [...new Set(candidates.filter((name) => typeof name === "string"))];
}

export function orderColumn({ names }: FormRecords, options: Options): string | undefined {
  return options["order-by"] ?? usualFields([...names], USUAL_ORDERS)[0];
}

export function requireFields({ names, count }: FormRecords, fields: readonly (string | undefined)[]): void {
  const unknown = fields.find((name) => name !== undefined && count > 0 && !names.has(name));
  if (unknown !== undefined) throw new Error(`no record has the field ${unknown}`);
}

function noteGuesses(visits: Visits, options: Options): void {
  const { primaryKey, orderBy } = visits;
  if (options["primary-key"] === undefined)
    note(`${primaryKey} is taken for the participant. --primary-key names another column`);
  if (options["order-by"] === undefined)
    note(`${orderBy} is taken for the order of visits. --order-by names another column`);
  if (!visits.anyoneReturned)
    note(
      `no two records have the same ${primaryKey}, so none has an earlier visit. --earlier gives a file of those`,
    );
  const ties = visits.countTies();
  if (ties > 0)
    note(
      `the ${orderBy} of ${counted(ties, "visit")} is that of another with the same ${primaryKey}, so neither counts as earlier`,
    );
}

async function addEarlier(
  visits: Visits,
  file: string,
  validator: FormValidator,
  options: Options,
): Promise<void> {
  const { primaryKey, orderBy, dateless } = visits;
  const { earlierFields } = validator.needs;
  const records = await FormRecords.open(file, [primaryKey, orderBy, ...earlierFields], options);
  requireFields(records, [primaryKey, orderBy]);
  const lacking = earlierFields.filter((name) => !records.names.has(name));
  if (lacking.length > 0)
    noteOn(file, `it has no column for ${listed(lacking)}, which rules read from earlier visits`);
  records.settle(validator, orderBy, options);
  records.settleUnchecked(validator);
  await visits.addAll(records, ({ row, fault }) => {
    // Left out, it would make another visit the previous one.
    if (fault) throw new Error(`row ${row}: ${fault}`);
    return true;
  });
  if (visits.dateless > dateless)
    noteOn(file, `left out for having no ${orderBy}: ${counted(visits.dateless - dateless, "visit")}`);
}

/** Undefined if the records are not visits. Each that a rule looks back from is then reported as not checked. */
export async function readVisits(
  records: FormRecords,
  isVisit: (entry: Entry) => boolean,
  validator: FormValidator,
  options: Options,
): Promise<Visits | undefined> {
  const [keys, orderBy] = [keyCandidates(records, options), orderColumn(records, options)];
  if (keys.length === 0)
    note("the rules read earlier visits: name the participant's column with --primary-key");
  if (orderBy === undefined)
    return void note("the rules read earlier visits: name the column that orders them with --order-by");
  let chosen: Visits | undefined;
  for (const key of keys) {
    const visits = new Visits(key, orderBy, validator.needs);
    await about(records.file, () => visits.addAll(records, isVisit));
    if (!chosen || visits.anyoneReturned) chosen = visits;
    if (visits.anyoneReturned) break;
  }
  if (!chosen) return undefined;
  for (const file of options.earlier ?? [])
    await about(file, () => addEarlier(chosen, file, validator, options));
  noteGuesses(chosen, options);
  return chosen;
}
