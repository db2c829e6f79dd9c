import type { ExecutionTrace, LoadWarning, Message } from "./types.js";

/** Definitions that cannot be loaded. Under `strict`, `warnings` has all that were the cause. */
export class WorkflowLoadError extends Error {
  override readonly name = "WorkflowLoadError";

  constructor(
    message: string,
    readonly warnings: readonly LoadWarning[] = [],
  ) {
    super(message);
  }
}

/** A run that a failure ended. Its `cause` is what was thrown, or why a mapping failed. Nothing is rolled back. */
export class WorkflowError extends Error {
  override readonly name = "WorkflowError";
  declare readonly workflowId: string;
  /** Empty when it was the workflow's loop that failed. */
  declare readonly taskId: string;
  /** The message as the failure left it. */
  declare readonly failedMessage: Message;
  /** The steps up to the failure, if the run was traced. */
  declare readonly trace: ExecutionTrace | undefined;
}
