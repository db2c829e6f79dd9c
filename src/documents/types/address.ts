// US addresses, as far as a pattern can tell them: a street or a box if there is one, then city, state and ZIP.

import { acrossLines, matchesOf, type TypeReader } from "./type.js";

const STATE_CODES =
  "AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK " +
  "OR PA RI SC SD TN TX UT VT VA WA WV WI WY PR GU VI AS MP";
const STATE_NAMES =
  "Alabama|Alaska|Arizona|Arkansas|California|Colorado|Connecticut|Delaware|District of Columbia|Florida|Georgia|" +
  "Hawaii|Idaho|Illinois|Indiana|Iowa|Kansas|Kentucky|Louisiana|Maine|Maryland|Massachusetts|Michigan|Minnesota|" +
  "Mississippi|Missouri|Montana|Nebraska|Nevada|New Hampshire|New Jersey|New Mexico|New York|North Carolina|" +
  "North Dakota|Ohio|Oklahoma|Oregon|Pennsylvania|Puerto Rico|Rhode Island|South Carolina|South Dakota|Tennessee|" +
  "Texas|Utah|Vermont|Virginia|Washington|West Virginia|Wisconsin|Wyoming";

const GAP = String.raw`(?:,\s{0,2}|\s{1,2})`;
const HOUSE = String.raw`(?:\d[\dA-Z-]{0,9}|One|Two|Three|Four|Five|Six|Seven|Eight|Nine|Ten)`;
const STREET = String.raw`${HOUSE}(?: [\p{L}\d.'#&/-]{1,30}){1,7}?(?:, [NS]\.?[EW]\.?)?`;
const BOX = String.raw`(?:P\.? ?O\.?|Post Office) Box \d{1,10}`;
const UNIT = String.raw`(?:(?:Suite|Ste|Apt|Apartment|Unit|Floor|Fl|Room|Bldg|Building)\.? |#)[#\w -]{1,12}?|\w{1,6} Floor`;
const CITY = String.raw`\p{L}[\p{L}.'-]{0,30}(?: \p{L}[\p{L}.'-]{0,30}){0,3}`;
const STATE = String.raw`(?:${STATE_NAMES}|D\.C|${STATE_CODES.replaceAll(" ", "|")})`;
const DELIVERY = String.raw`(?:${STREET}|${BOX})${GAP}(?:(?:${UNIT}|${BOX})${GAP})?`;
/** With no street and no comma before them, these are words, as in "Customer ID 12345". */
const WORDS = String.raw`(?! (?:ID|IN|OR|ME|OK|HI|AS)\b)`;
const ADDRESS = String.raw`(?:${DELIVERY}${CITY}|${CITY}${WORDS})${GAP}${STATE}\.?${GAP}\d{5}(?:[- ]?\d{4})?`;

export const address: TypeReader = (setting) => {
  const fillsLines = setting.get("block_format").optional((flag) => flag.flag()) ?? true;
  const expression = new RegExp(
    fillsLines ? `^${ADDRESS}$` : String.raw`(?<![\p{L}\d])${ADDRESS}(?!\d)`,
    "gimu",
  );
  return acrossLines(
    matchesOf(expression, ([value]) => ({ value, type: "address" })),
    "\n",
  );
};
