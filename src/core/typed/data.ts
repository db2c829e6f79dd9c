import type { KeptDocument } from "../../../bindings/document.js";
import type { Json } from "../../../bindings/json.js";
import { asLogicError } from "../../../bindings/logic-error.js";
import { parseJson } from "../../../bindings/text.js";
import { Handle } from "../../common/handle.js";

/** A document that was parsed once by `parseData`, and serves any number of rules. */
export class Data extends Handle {
  readonly #document: KeptDocument;

  /** @internal */
  constructor(document: KeptDocument) {
    super();
    this.#document = document;
  }

  /** @internal */
  static documentOf(data: unknown): KeptDocument | undefined {
    return data instanceof Data && #document in data ? data.#document : undefined;
  }

  /** The document as a JavaScript value. */
  toJSON(): Json {
    try {
      return parseJson(this.#document.text);
    } catch (error) {
      throw asLogicError(error);
    }
  }

  free(): void {
    this.#document.free();
  }
}
