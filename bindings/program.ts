import { Limit, Outcome } from "../assembly/ground/abi.js";
import { beginCall } from "./call.js";
import { endCall } from "./call-stack.js";
import { explainOverflow, Failure, limitFailure } from "./failure.js";
import { inputAddress, writeInput } from "./input.js";
import { type Address, wasm } from "./instance.js";
import { Resident } from "./resident.js";
import { reportedFailure, resultText } from "./result.js";
import type { Settings } from "./settings.js";
import { HostRule } from "./values/plan.js";

/** A compiled rule. */
export class Program extends Resident {
  /** It describes the copy in the module, so it is made anew with that. */
  host!: HostRule;

  constructor(
    readonly source: string,
    readonly settings: Settings,
  ) {
    super();
    this.load();
  }

  protected get noun(): string {
    return "rule";
  }

  protected create(): Address {
    const { mode, limits, stepsPerByte } = this.settings;
    const { dataDepth, ruleDepth, steps, memoryBytes } = limits;
    this.host = new HostRule();
    beginCall(this.settings);
    try {
      const length = writeInput(this.source);
      const address = wasm.compile(
        inputAddress,
        length,
        mode,
        dataDepth,
        ruleDepth,
        steps,
        stepsPerByte,
        memoryBytes,
      );
      if (address === 0) throw reportedFailure();
      return address;
    } catch (error) {
      throw error instanceof Failure && error.limit !== undefined
        ? this.limitOfCompiling(error.limit)
        : explainOverflow(error);
    } finally {
      endCall();
    }
  }

  private limitOfCompiling(limit: Limit): Failure {
    // The reader knows only one kind of depth, but what it was reading here is a rule.
    const failure = limitFailure(limit === Limit.DataDepth ? Limit.RuleDepth : limit, this.settings);
    if (!this.settings.definitions || !this.source.includes('"$ref"')) return failure;
    return new Failure(
      failure.type,
      `${failure.message}, with the rule's definitions written out`,
      failure.limit,
    );
  }

  runText(data: string | Uint8Array): string {
    const { address } = this;
    beginCall(this.settings);
    let outcome = Outcome.Failed;
    try {
      const length = writeInput(data);
      return resultText((outcome = wasm.runText(address, inputAddress, length)));
    } finally {
      endCall(outcome);
    }
  }
}
