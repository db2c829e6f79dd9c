// Bytes that are set aside to be read again, in memory while they are few and then on disk.

import { randomUUID } from "node:crypto";
import { appendFileSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../common/text.js";

const MOST_IN_MEMORY = 1 << 20;

/** It loses its name at once, so records are left behind by no kind of ending. */
function openNameless(): number {
  const path = join(tmpdir(), `wasmlogic-${randomUUID()}`);
  const file = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return file;
}

export class Spool {
  private readonly inMemory: Buffer[] = [];
  private readonly lengthsOnDisk: number[] = [];
  private file: number | undefined;
  size = 0;

  append(part: Buffer): void {
    if (part.length === 0) return;
    if ((this.size += part.length) <= MOST_IN_MEMORY) return void this.inMemory.push(part);
    try {
      appendFileSync((this.file ??= openNameless()), part);
    } catch (error) {
      throw new Error(`cannot write a temporary file (TMPDIR names the folder): ${messageOf(error)}`);
    }
    this.lengthsOnDisk.push(part.length);
  }

  /** The parts as they were appended. Each may overwrite the last. */
  *parts(): Generator<Buffer> {
    yield* this.inMemory;
    let position = 0;
    let buffer = Buffer.alloc(0);
    for (const length of this.lengthsOnDisk) {
      if (length > buffer.length) buffer = Buffer.allocUnsafe(2 * length);
      const part = buffer.subarray(0, length);
      position += readSync(this.file as number, part, 0, length, position);
      yield part;
    }
  }
}
