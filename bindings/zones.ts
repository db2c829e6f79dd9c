// Time zones, from the tables that the host's `Intl` carries.

/** Some hosts also take an offset such as "+02:00" for a zone. A rule must mean the same on all. */
const ZONE_NAME = /^[a-z][\w/+-]{0,63}$/i;
const OFFSET = /GMT(\D)(\d+):(\d+):?(\d*)/;

/** By the name in lower case, so that there are no more of them than zones. */
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(zone: string): Intl.DateTimeFormat | undefined {
  if (!ZONE_NAME.test(zone)) return undefined;
  const timeZone = zone.toLowerCase();
  try {
    if (!formats.has(timeZone))
      formats.set(
        timeZone,
        new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", second: "numeric" }),
      );
  } catch (error) {
    if ((error as Error).name !== "RangeError") throw error;
  }
  return formats.get(timeZone);
}

/** The seconds that a zone is ahead of UTC at an instant, or NaN if there is no such zone. */
export function zoneOffset(zone: string, seconds: number): number {
  const written = formatFor(zone)?.format(seconds * 1000);
  if (written === undefined) return NaN;
  // No offset at all may be written as "GMT" alone.
  const [, sign = "+", hours = 0, minutes = 0, rest = 0] = OFFSET.exec(written) ?? [];
  return (sign === "+" ? 1 : -1) * (+hours * 3600 + +minutes * 60 + +rest);
}
