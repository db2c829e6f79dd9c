import { withMonthNumber } from "../../common/month-names.js";

export const DAY = 86_400_000;

const MINUTE = 60_000;

/** A date, or a date and a time. */
export class Moment {
  constructor(
    /** What its clock showed, in milliseconds since 1970. */
    readonly time: number,
    readonly hasTime: boolean,
    /** The minutes that its clock is ahead of UTC, if it says so. */
    readonly offset?: number,
  ) {}

  /** What orders it. A time with no zone counts as UTC. */
  get instant(): number {
    return this.time - (this.offset ?? 0) * MINUTE;
  }

  get year(): number {
    return new Date(this.time).getUTCFullYear();
  }

  get date(): Moment {
    return new Moment(Math.floor(this.time / DAY) * DAY, false);
  }

  toString(): string {
    const [day, clock] = new Date(this.time).toISOString().slice(0, -1).split("T");
    if (!this.hasTime) return day;
    return `${day} ${clock.endsWith(".000") ? clock.slice(0, -4) : `${clock}000`}${zoneText(this.offset)}`;
  }
}

function zoneText(offset: number | undefined): string {
  if (offset === undefined) return "";
  return (offset < 0 ? "-" : "+") + new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
}

/** The date, or the reason why there is no such. */
export function dateFrom(year: number, month: number, day: number): Moment | string {
  if (!(year >= 1 && year <= 9999)) return `year ${year} is out of range`;
  if (!(month >= 1 && month <= 12)) return "month must be in 1..12";
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCDate() === day && day <= 31
    ? new Moment(date.getTime(), false)
    : "day is out of range for month";
}

/** What the local clock and calendar showed at that instant. */
export function localMoment(date: Date): Moment {
  return new Moment(date.getTime() - date.getTimezoneOffset() * MINUTE, true);
}

const DATE_TEXT =
  /^(?:(\d{4})([-/.])(\d\d?)\2(\d\d?)|(\d{4})(\d\d)(\d\d)|(\d\d?)([-/.])(\d\d?)\9(\d{4}))(?:(?:T|,?\s+)(\S.*))?$/i;
const TIME_TEXT =
  /^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d*))?)?\s*(?:([AP])\.?M\.?)?\s*(Z|UTC|GMT|([-+])(\d\d?)(?::?([0-5]\d))?)?$/i;

/** A time of day, as if on the first day of 1970. */
function parseTime(text: string): Moment | undefined {
  const found = TIME_TEXT.exec(text);
  if (!found) return undefined;
  const [, hour, minutes, seconds = 0, fraction = "", half, zone, sign, zoneHours = 0, zoneMinutes = 0] =
    found;
  if (Number(hour) > (half ? 12 : 23) || Number(zoneHours) > 23) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === "P" ? 12 : 0) : Number(hour);
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, "0"));
  const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === "-" ? -1 : 1);
  const time = Date.UTC(1970, 0, 1, hours, Number(minutes), Number(seconds), milliseconds);
  return new Moment(time, true, zone ? offset : undefined);
}

/** The date and time that a text spells, or the reason why it spells none. Nothing is guessed. */
export function parseMoment(text: string): Moment | string {
  if (/^[\s.,;/'-]*$/.test(text)) return `String does not contain a date: ${text}`;
  const found = DATE_TEXT.exec(text.trim()) ?? DATE_TEXT.exec(withMonthNumber(text.trim()));
  const clock = found?.[12] === undefined ? new Moment(0, true) : parseTime(found[12]);
  if (!found || !clock) return `Unknown string format: ${text}`;
  const part = (...groups: number[]): number =>
    Number(groups.map((group) => found[group]).find(Boolean) ?? 0);
  const isDayFirst = part(8) > 12 && part(8) <= 31;
  const date = dateFrom(
    part(1, 5, 11),
    isDayFirst ? part(10) : part(3, 6, 8),
    isDayFirst ? part(8) : part(4, 7, 10),
  );
  if (typeof date === "string") return `${date}: ${text}`;
  return new Moment(date.time + clock.time, true, clock.offset);
}
