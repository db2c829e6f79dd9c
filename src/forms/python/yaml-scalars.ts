// What PyYAML makes of a scalar without quotes. It is narrower than YAML 1.1: E11, 08, 08:30, 1e3 and y are text.

import { Moment, parseMoment } from "./dates.js";

/** Every integer is a bigint, so that 1 and 1.0 stay apart. */
type Scalar = null | boolean | bigint | number | Moment | string;

const signOf = (text: string): number => (text.startsWith("-") ? -1 : 1);
const digitsOf = (text: string): string => text.replace(/^[-+]|_/g, "");

function readInteger(text: string): bigint {
  const places = digitsOf(text)
    .replace(/^0(?=\d)/, "0o")
    .split(":");
  return BigInt(signOf(text)) * places.reduce((sum, place) => sum * 60n + BigInt(place), 0n);
}

function readFloat(text: string): number {
  const places = digitsOf(text).split(":");
  return signOf(text) * places.reduce((sum, place) => sum * 60 + Number(place), 0);
}

function readTimestamp(text: string): Moment {
  const moment = parseMoment(text);
  if (!(moment instanceof Moment)) throw new Error(moment);
  return text.includes(":") ? moment : moment.date;
}

const READINGS: [pattern: RegExp, read: (text: string) => Scalar][] = [
  [/^(~|null|Null|NULL|)$/, () => null],
  [/^(true|True|TRUE|yes|Yes|YES|on|On|ON)$/, () => true],
  [/^(false|False|FALSE|no|No|NO|off|Off|OFF)$/, () => false],
  [/^[-+]?(0[0-7_]*|0b[01_]+|0x[\da-fA-F_]+|[1-9][\d_]*(:[0-5]?\d)*)$/, readInteger],
  [/^([-+]?\d[\d_]*\.|\.\d)[\d_]*([eE][-+]\d+)?$/, readFloat],
  [/^[-+]?\d[\d_]*(:[0-5]?\d)+\.[\d_]*$/, readFloat],
  [/^[-+]?\.(inf|Inf|INF)$/, (text) => signOf(text) * Infinity],
  [/^\.(nan|NaN|NAN)$/, () => NaN],
  [/^\d{4}-\d\d-\d\d$/, readTimestamp],
  [/^\d{4}-\d\d?-\d\d?([Tt]|[ \t]+)\d\d?:\d\d:\d\d(\.\d*)?([ \t]*(Z|[-+]\d\d?(:\d\d)?))?$/, readTimestamp],
];

export function readPlainScalar(text: string): Scalar {
  const reading = READINGS.find(([pattern]) => pattern.test(text));
  return reading ? reading[1](text) : text;
}
