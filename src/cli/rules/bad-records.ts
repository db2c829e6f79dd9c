import { counted } from "../../common/text.js";
import { Exit } from "../command.js";
import { noteOn } from "../input/files.js";

/** A record that cannot be used stops no other. The first is told of at the end. */
export class BadRecords {
  count = 0;
  private first = "";

  constructor(private readonly file: string) {}

  add(place: string, message: string): void {
    if (this.count++ > 0) return;
    const hint = message.includes("invalid UTF-8")
      ? ". If the file is Windows-1252, pass --encoding windows-1252"
      : "";
    this.first = `${place}: ${message}${hint}`;
  }

  /** Gives `otherwise` if there were none. */
  exit(otherwise: Exit): Exit {
    if (this.count === 0) return otherwise;
    noteOn(this.file, `${counted(this.count, "bad record")}. The first is on ${this.first}`);
    return Exit.Error;
  }
}
