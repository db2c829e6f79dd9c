// The failure in `state`, in words and as data.

import { Failure } from "../ground/failure";
import { SLOW_WORK, spend } from "../ground/limits";
import { Flag, Form, Node } from "../ground/node";
import { state } from "../ground/state";
import { ABSENT, FAILED, isContainer, isNumber, isText, Value } from "../ground/value";
import { Char } from "../json/chars";
import { putInteger } from "../json/number-writer";
import { putQuoted, putText, putValue } from "../json/writer";
import { findByte } from "../memory/bytes";
import { pushValue, put, putByte, scratchMark } from "../memory/scratch";
import { isNotANumber } from "../values/number";
import { isArray } from "../values/shape";
import { ascii, popText, spanOf, textSlice } from "../values/span";
import { popTable, pushMember, tableOf } from "../values/table";
import { countCodePoints, skipCodePoints } from "../values/unicode";
import { toJsonText } from "./coerce";

const LONGEST_QUOTE: usize = 60;

/** The key that a node was written with. */
export function nameOf(node: Node): Value {
  return tableOf(node.source).at(0).key;
}

function putPointerKey(key: Value): void {
  putByte(Char.Slash);
  for (let at = spanOf(key).start; at < spanOf(key).end; at++) {
    const byte = load<u8>(at);
    if (byte == Char.Tilde) put("~0");
    else if (byte == Char.Slash) put("~1");
    else putByte(byte);
  }
  spend(spanOf(key).length + 1);
}

function isRoot(node: Node): bool {
  return !node.parent || node.parent!.form == Form.Reference;
}

/** Writes the JSON Pointer of a node in its rule, or in the definition that it is part of. */
function putPointer(node: Node): void {
  if (isRoot(node)) return;
  const parent = node.parent!;
  putPointer(parent);
  if (parent.form == Form.Template) return putPointerKey(tableOf(parent.source).at(node.position).key);
  if (parent.form != Form.List) putPointerKey(nameOf(parent));
  if (parent.form == Form.List || parent.has(Flag.Listed)) {
    putByte(Char.Slash);
    putInteger(node.position);
  }
}

function putShortly(value: Value): void {
  if (isContainer(value)) {
    return put(isArray(value) ? "an array" : "an object");
  }
  if (isNotANumber(value)) return put("NaN");
  const text = spanOf(toJsonText(value));
  const end = skipCodePoints(text.start, text.end, LONGEST_QUOTE);
  const beginning = textSlice(text.start, end - text.start);
  if (isText(value)) putQuoted(beginning);
  else putText(beginning);
  if (end < text.end) put("...");
}

function putSyntaxError(source: string, firstLine: u64): void {
  const place = state.failurePlace;
  put("Parse error: ");
  put(place >= state.inputEnd ? "unexpected end of input" : state.failureText);
  put(source);
  let line = firstLine;
  let lineStart = state.inputStart;
  for (let at = lineStart; (at = findByte(at, place, Char.LineFeed)) < place; line++) lineStart = ++at;
  put(" at line ");
  putInteger(line);
  put(" column ");
  putInteger(countCodePoints(spanOf(textSlice(lineStart, place - lineStart))) + 1);
}

function putOperandCount(node: Node): void {
  const operator = node.operator;
  if (operator.needsList && !node.has(Flag.Listed)) return put("needs its arguments written as an array");
  const tooFew = node.count < operator.fewestOperands;
  const bound = tooFew ? operator.fewestOperands : operator.mostOperands;
  put(
    operator.fewestOperands == operator.mostOperands
      ? "needs "
      : tooFew
        ? "needs at least "
        : "takes at most ",
  );
  putInteger(bound);
  put(bound == 1 ? " argument, got " : " arguments, got ");
  putInteger(node.count);
}

function putUnknownOperator(node: Node): void {
  put("Invalid operator: ");
  if (tableOf(node.source).count == 1) return putText(nameOf(node));
  put("Unknown Operator (an operator has one key, but this object has ");
  putShortly(nameOf(node));
  put(" and ");
  putShortly(tableOf(node.source).at(1).key);
  put(")");
}

function putComplaint(node: Node): void {
  putText(nameOf(node));
  put(" ");
  if (state.failure == Failure.OperandCount) putOperandCount(node);
  put(state.failureText);
  if (state.failureValue == FAILED) return;
  put(
    isText(state.failureValue)
      ? ", got the string "
      : isNumber(state.failureValue)
        ? ", got the number "
        : ", got ",
  );
  putShortly(state.failureValue);
}

function putPlace(node: Node): void {
  const reference = node.reference;
  if (reference) {
    putPlace(reference);
    put(", in the definition ");
    putShortly(reference.value);
  }
  if (!isRoot(node)) put(" at ");
  putPointer(node);
}

function typeName(): string {
  const failure = state.failure;
  if (failure == Failure.Syntax) return "Parse Error";
  if (failure == Failure.UnknownOperator) return "Unknown Operator";
  if (failure == Failure.AbsentPath) return "Missing Variable";
  return failure >= Failure.Incomparable ? "NaN" : "Invalid Arguments";
}

/** The failure as `try` hands it to a rule. */
export function failureObject(): Value {
  spend(SLOW_WORK >> 2);
  if (state.failure == Failure.Thrown || state.failure == Failure.Operator) return state.failureValue;
  const mark = scratchMark();
  pushMember("type", ascii(typeName()));
  return popTable(mark);
}

function isThrown(): bool {
  return state.failure == Failure.Thrown || state.failure == Failure.NotANumber;
}

/** The message that the mirrored API throws. What was thrown stays bare JSON, since programs parse it. */
export function failureMessage(source: string, firstLine: u64): Value {
  const mark = scratchMark();
  const node = state.failureNode;
  if (!node) {
    putSyntaxError(source, firstLine);
  } else if (isThrown()) {
    put("Thrown: ");
    putValue(failureObject());
  } else if (state.failure != Failure.Operator) {
    if (state.failure == Failure.UnknownOperator) {
      putUnknownOperator(node);
    } else if (state.failure == Failure.AbsentPath) {
      put("Missing variable: ");
      putText(state.failureValue);
      put(state.failureText);
    } else {
      put(state.failure == Failure.Incomparable ? "Invalid arguments: NaN: " : "Invalid arguments: ");
      putComplaint(node);
    }
    putPlace(node);
  }
  return popText(mark);
}

/** What `failureMessage` leaves out of a thrown error: its cause and its place. */
function putThrownDetail(): void {
  if (!isThrown()) return;
  if (state.failure == Failure.NotANumber) {
    put(": ");
    putComplaint(state.failureNode!);
  }
  putPlace(state.failureNode!);
}

/** Everything known about the failure, for the bindings to make an error of. Its message is empty if they know it. */
export function failureReport(source: string = " in the data", firstLine: u64 = 1): Value {
  const mark = scratchMark();
  pushMember("message", failureMessage(source, firstLine));
  const object = failureObject();
  const type = tableOf(object).getWord("type");
  pushMember("type", type == ABSENT ? ascii("Thrown") : toJsonText(type));
  if (isThrown()) pushMember("thrown", object);
  const node = state.failureNode;
  if (node) {
    pushMember("operator", nameOf(node));
    pushValue(ascii("pointer"));
    let textMark = scratchMark();
    let inRule = node;
    while (inRule.reference) inRule = inRule.reference!;
    putPointer(inRule);
    pushValue(popText(textMark));
    pushValue(ascii("detail"));
    textMark = scratchMark();
    putThrownDetail();
    pushValue(popText(textMark));
  }
  return popTable(mark);
}
