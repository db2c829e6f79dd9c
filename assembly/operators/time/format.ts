// Date formats such as `dd/MM/yyyy HH:mm`, for writing and for reading.

import { Node } from "../../ground/node";
import { Char } from "../../json/chars";
import { putInteger } from "../../json/number-writer";
import { spend } from "../../ground/limits";
import { create } from "../../memory/arena";
import { isLetter } from "../../memory/bytes";
import { putByte, scratchMark } from "../../memory/scratch";
import { wrongOperands } from "../../ground/failure";
import { newList, popText, Span, spanOf, textSlice } from "../../values/span";
import { FAILED, Value } from "../../ground/value";
import { cursorOver } from "../../run/cursor";
import { checkedDate } from "./arithmetic";
import { Clock, isRealTime, isWritable, secondsOf, setClock } from "./calendar";
import { Moment, readOffset } from "./moment";

// A token is the position of a field of `Clock`, the offset, or `TEXT` plus a byte that stands for itself.
const OFFSET = 6;
const TEXT = 256;
const TOKEN_LETTERS = "yMdHmsz";
const PERCENT_LETTERS = "YmdHMSz";
/** Tokens of other libraries. Repeated, these are surely meant as tokens, so they are refused. */
const FOREIGN_LETTERS = "YDhSEZ";

function positionIn(letters: string, byte: u32): i32 {
  for (let i = 0; i < letters.length; i++)
    if (load<u16>(changetype<usize>(letters) + i * 2) == byte) return i;
  return -1;
}

@inline
function widthOf(token: i32): usize {
  return token == 0 ? 4 : token == OFFSET ? 1 : 2;
}

/** The format's tokens, as an array of plain integers. */
function tokensOf(node: Node, format: Span): Value {
  const tokens = newList(format.length);
  let count: usize = 0;
  let afterWord = false;
  spend(format.length * 4);
  for (let at = format.start; at < format.end;) {
    const byte = <u32>load<u8>(at);
    let width: usize = 1;
    while (isLetter(byte) && at + width < format.end && load<u8>(at + width) == byte) width++;
    const beforeLetter = at + width < format.end && isLetter(load<u8>(at + width));
    const inWord = width == 1 && (afterWord || beforeLetter);
    let token = inWord ? -1 : positionIn(TOKEN_LETTERS, byte);
    let isKnown = token < 0 ? width == 1 || positionIn(FOREIGN_LETTERS, byte) < 0 : width == widthOf(token);
    if (byte == Char.Percent && beforeLetter) {
      token = positionIn(PERCENT_LETTERS, load<u8>(at + width++));
      isKnown = token >= 0;
    }
    if (!isKnown)
      return wrongOperands(node, "knows only the tokens yyyy MM dd HH mm ss z", textSlice(at, width));
    if (token >= 0) spanOf(tokens).setItem(count++, token);
    else for (let i: usize = 0; i < width; i++) spanOf(tokens).setItem(count++, TEXT + byte);
    afterWord = token < 0 && isLetter(byte);
    at += width;
  }
  spanOf(tokens).length = count;
  return tokens;
}

/** Writes the date in UTC, or in its own offset if the format shows one. */
export function writeDate(node: Node, date: Moment, format: Value): Value {
  const list = tokensOf(node, spanOf(format));
  if (list == FAILED) return list;
  const tokens = spanOf(list);
  let seconds = date.seconds;
  for (let i: usize = 0; i < tokens.length; i++)
    if (tokens.item(i) == OFFSET) seconds = date.seconds + date.offset;
  if (!isWritable(seconds)) return checkedDate(node, seconds);
  const clock = create<Clock>();
  setClock(clock, seconds);

  const mark = scratchMark();
  for (let i: usize = 0; i < tokens.length; i++) {
    const token = <i32>tokens.item(i);
    if (token >= TEXT) {
      putByte(token - TEXT);
    } else if (token == OFFSET) {
      const minutes = abs(date.offset) / 60;
      putByte(date.offset < 0 ? Char.Minus : Char.Plus);
      putInteger((minutes / 60) * 100 + (minutes % 60), 4);
    } else {
      putInteger(clock.field(token), widthOf(token));
    }
  }
  return popText(mark);
}

export function readDate(node: Node, text: Value, format: Value): Value {
  const tokens = tokensOf(node, spanOf(format));
  if (tokens == FAILED) return tokens;
  const cursor = cursorOver(text);
  const moment = create<Moment>();
  const clock = create<Clock>();
  clock.year = -1;
  let fits = true;
  for (let i: usize = 0; fits && i < spanOf(tokens).length; i++) {
    const token = <i32>spanOf(tokens).item(i);
    if (token >= TEXT) {
      fits = cursor.take(token - TEXT);
    } else if (token == OFFSET) {
      fits = readOffset(cursor, moment, false);
    } else {
      clock.setField(token, <i32>cursor.digits(token ? 1 : 4, widthOf(token)));
      fits = clock.field(token) >= 0;
    }
  }
  if (fits && cursor.isDone && clock.year >= 0 && isRealTime(clock))
    return checkedDate(node, secondsOf(clock) - moment.offset);
  return wrongOperands(node, "needs a real year, month and day in the given format", text);
}
