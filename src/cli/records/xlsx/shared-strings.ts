// The texts that cells refer to by number. They stay XML, and a piece of a sheet gets a table of just its own.

const REFERENCE =
  /(<(?:\w+:)?c\s[^<>]*?\bt=["']s["'][^<>]*>\s*(?:<(?:\w+:)?f\b[^<>]*>(?:[^<>]*<\/(?:\w+:)?f>)?\s*)?<(?:\w+:)?v>)([^<>]+)/g;

export class SharedStrings {
  private readonly xml: string;
  /** Where each text starts, and last where the table ends. */
  private readonly starts: number[] = [];

  constructor(part: Buffer) {
    this.xml = part.toString("latin1");
    for (const { index } of this.xml.matchAll(/<(?:\w+:)?si[\s/>]|<\/(?:\w+:)?sst>/g))
      this.starts.push(index);
  }

  /** The rows with their references numbered anew, and the table for those. */
  tableFor(rows: string): { rows: string; table: string } {
    const { xml, starts } = this;
    const numbers = new Map<number, number>();
    let table = "";
    const renumbered = rows.replace(REFERENCE, (_, lead: string, written: string) => {
      const index = Number(written);
      if (!numbers.has(index)) {
        if (starts[index] === undefined || starts[index + 1] === undefined)
          throw new Error(`a cell refers to text ${written}, which it lacks`);
        numbers.set(index, numbers.size);
        table += xml.slice(starts[index], starts[index + 1]);
      }
      return lead + numbers.get(index);
    });
    return { rows: renumbered, table: `<sst>${table}</sst>` };
  }
}
