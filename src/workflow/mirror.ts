// The API of @goplasmatic/dataflow-wasm: JSON text in and out, and errors as strings.

import { parseExact } from "../common/exact-json.js";
import { Handle } from "../common/handle.js";
import { isObject } from "../common/objects.js";
import { describeKind, messageOf } from "../common/text.js";
import { Engine } from "./engine.js";
import { WorkflowError, WorkflowLoadError } from "./errors.js";
import { createMessage } from "./message.js";
import { asPayload, type Bytes } from "./payload.js";
import { SharedText } from "./run/shared-text.js";
import type { EngineOptions, LoadWarning, RunOptions, Workflow } from "./types.js";

type Options = Pick<RunOptions, "bucket" | "signal">;

function asText(value: unknown, name: string): string {
  if (typeof value === "string") return value;
  throw new TypeError(`The ${name} must be a string, got ${describeKind(value)}`);
}

function parseWorkflows(json: unknown): Workflow[] {
  try {
    return parseExact(asText(json, "workflows").replace(/^\ufeff/, "")) as Workflow[];
  } catch (error) {
    throw `Invalid workflows JSON: ${messageOf(error)}`;
  }
}

const TRACE_TOO_LONG = "the trace is too long for a string, since each of its steps holds the whole message";
const MESSAGE_TOO_LONG = "the message is too long for a string, with the changes that `captureChanges` lists";

/** As each JavaScript engine words it. */
const isTooLong = (error: unknown): boolean =>
  /^(invalid string length|allocation size overflow|out of memory)$/i.test(messageOf(error));

export class WasmEngine extends Handle {
  #engine: Engine | undefined;

  constructor(workflows_json: string, options: EngineOptions = {}) {
    super();
    // Its messages leave as text, which has room for every digit.
    if (isObject(options as unknown)) options = { ...options, bigints: options.bigints ?? true };
    try {
      this.#engine = new Engine(parseWorkflows(workflows_json), options);
    } catch (error) {
      throw error instanceof WorkflowLoadError ? error.message : error;
    }
  }

  get #live(): Engine {
    if (!this.#engine) throw new Error("This WasmEngine was used after free()");
    return this.#engine;
  }

  async #process(
    engine: Engine,
    payload: string | Bytes,
    given: Options | undefined,
    isTraced: boolean,
    ...channel: [] | [string]
  ): Promise<string> {
    const message = createMessage(asText(asPayload(payload), "payload"));
    const options: RunOptions = { bucket: given?.bucket, signal: given?.signal };
    if (channel.length > 0) options.channel = asText(channel[0], "channel");
    try {
      if (isTraced) return new SharedText().of(await engine.processMessageWithTrace(message, options));
      return await engine.processToText(message, options);
    } catch (error) {
      if (error instanceof WorkflowError) throw error.message;
      if (!isTooLong(error)) throw error;
      throw `Limit exceeded: ${isTraced ? TRACE_TOO_LONG : MESSAGE_TOO_LONG}. An Engine gives it as objects`;
    }
  }

  /** Runs every workflow on the payload, and gives the message as JSON text. */
  process(payload: string | Bytes, options?: Options): Promise<string> {
    return this.#process(this.#live, payload, options, false);
  }

  process_with_trace(payload: string | Bytes, options?: Options): Promise<string> {
    return this.#process(this.#live, payload, options, true);
  }

  /** Runs only the active workflows of the channel. */
  process_for_channel(channel: string, payload: string | Bytes, options?: Options): Promise<string> {
    return this.#process(this.#live, payload, options, false, channel);
  }

  process_for_channel_with_trace(
    channel: string,
    payload: string | Bytes,
    options?: Options,
  ): Promise<string> {
    return this.#process(this.#live, payload, options, true, channel);
  }

  workflow_count(): number {
    return this.#live.workflows.length;
  }

  /** The JSON text of an array of ids, in run order. */
  workflow_ids(): string {
    return JSON.stringify(this.#live.workflows.map(({ id }) => id));
  }

  get warnings(): readonly LoadWarning[] {
    return this.#live.warnings;
  }

  /** Runs under way finish. The rules' memory is reclaimed after them. */
  free(): void {
    this.#engine = undefined;
  }
}

/** Builds an engine and runs it once. */
export async function process_message(workflows_json: string, payload: string | Bytes): Promise<string> {
  return new WasmEngine(workflows_json).process(payload);
}
