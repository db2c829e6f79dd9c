// The programs and facts that only debugging needs. Each is made when it is first asked for.

import { Mode, Purpose } from "../../../assembly/ground/abi.js";
import type { KeptDocument } from "../../../bindings/document.js";
import { type Reads, readsOf } from "../../../bindings/inspection/outline.js";
import { withRecording } from "../../../bindings/inspection/recording.js";
import { traceValue } from "../../../bindings/inspection/trace.js";
import { Program } from "../../../bindings/program.js";
import { type Settings, withPurpose } from "../../../bindings/settings.js";
import { parseExact } from "../../common/exact-json.js";
import { type Explanation, explanationOf } from "./explanation.js";
import { infix } from "./infix.js";
import { type RuleNode, ruleNodeOf } from "./outline.js";
import { Surroundings } from "./surroundings.js";
import { nodesById, type Syntax, syntaxOf } from "./syntax.js";
import type { TracedResult } from "./trace.js";

export class Inspector {
  private tracing: Program | undefined;
  private explaining: Program | undefined;
  private knownNodes: Syntax[] | undefined;
  private knownReads: Reads | undefined;

  constructor(
    private readonly source: string,
    private readonly settings: Settings,
  ) {}

  private get explainer(): Program {
    return (this.explaining ??= new Program(this.source, withPurpose(this.settings, Purpose.Explain)));
  }

  private get nodes(): Syntax[] {
    return (this.knownNodes ??= nodesById(syntaxOf(this.explainer)));
  }

  get reads(): Reads {
    return (this.knownReads ??= readsOf(this.source, this.settings));
  }

  get text(): string {
    return infix(this.nodes[0]);
  }

  outline(): RuleNode {
    return ruleNodeOf(this.nodes[0]);
  }

  trace(data: unknown, document: KeptDocument | undefined): TracedResult {
    this.tracing ??= new Program(this.source, withPurpose(this.settings, Purpose.Trace));
    const text = traceValue(this.tracing, data, document);
    return (this.settings.mode & Mode.Bigints ? parseExact(text) : JSON.parse(text)) as TracedResult;
  }

  explain(data: unknown, document: KeptDocument | undefined): Explanation {
    const { nodes } = this;
    const surroundings = new Surroundings(this.settings, data, document);
    return withRecording(this.explainer, data, document, (recording) =>
      explanationOf(recording, nodes, surroundings),
    );
  }

  free(): void {
    this.tracing?.free();
    this.explaining?.free();
  }
}
