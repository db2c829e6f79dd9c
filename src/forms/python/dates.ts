export const DAY = 86_400_000;

/** A date, or a date and a time, with no zone. */
export class Moment {
  constructor(
    /** Milliseconds since 1970, as if it were UTC. */
    readonly time: number,
    readonly hasTime: boolean,
  ) {}

  get year(): number {
    return new Date(this.time).getUTCFullYear();
  }

  get date(): Moment {
    return new Moment(Math.floor(this.time / DAY) * DAY, false);
  }

  toString(): string {
    const [day, clock] = new Date(this.time).toISOString().slice(0, -1).split("T");
    return this.hasTime ? `${day} ${clock.endsWith(".000") ? clock.slice(0, -4) : `${clock}000`}` : day;
  }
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
  return new Moment(date.getTime() - date.getTimezoneOffset() * 60_000, true);
}

const DATE_TEXT =
  /^(?:(\d{4})([-/.])(\d\d?)\2(\d\d?)|(\d{4})(\d\d)(\d\d)|(\d\d?)([-/.])(\d\d?)\9(\d{4}))(?:[T ](\d\d?):(\d\d)(?::(\d\d))?)?$/;

/** The date and time that a text spells, or the reason why it spells none. Nothing is guessed. */
export function parseMoment(text: string): Moment | string {
  if (text.trim() === "") return `String does not contain a date: ${text}`;
  const found = DATE_TEXT.exec(text.trim());
  const part = (...groups: number[]): number =>
    Number(groups.map((group) => found?.[group]).find(Boolean) ?? 0);
  const [hours, minutes, seconds] = [part(12), part(13), part(14)];
  if (!found || hours > 23 || minutes > 59 || seconds > 59) return `Unknown string format: ${text}`;
  const isDayFirst = part(8) > 12 && part(8) <= 31;
  const date = dateFrom(
    part(1, 5, 11),
    isDayFirst ? part(10) : part(3, 6, 8),
    isDayFirst ? part(8) : part(4, 7, 10),
  );
  if (typeof date === "string") return `${date}: ${text}`;
  return new Moment(date.time + ((hours * 60 + minutes) * 60 + seconds) * 1000, true);
}
