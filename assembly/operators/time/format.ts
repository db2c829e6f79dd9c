// Date formats such as `dd/MM/yyyy HH:mm`, for writing and for reading.

import { wrongOperands } from "../../ground/failure";
import { spend } from "../../ground/limits";
import { Node } from "../../ground/node";
import { FAILED, Value } from "../../ground/value";
import { Char } from "../../json/chars";
import { putInteger } from "../../json/number-writer";
import { create } from "../../memory/arena";
import { isLetter } from "../../memory/bytes";
import { putByte, scratchMark } from "../../memory/scratch";
import { cursorOver } from "../../run/cursor";
import { letterAt, positionIn } from "../../values/letters";
import { newList, popText, Span, spanOf, textSlice } from "../../values/span";
import { checkedDate } from "./arithmetic";
import { Clock, clockAt, isRealTime, isWritable, secondsOf, weekdayOf } from "./calendar";
import { Moment, readOffset } from "./moment";
import { MONTHS, putName, readName, WEEKDAYS } from "./names";
import { NO_OFFSET, NO_ZONE, offsetAt, offsetOfLocal } from "./zones";

/** Those before `Offset` are the positions of the fields of `Clock`. */
const enum Token {
  Year,
  Offset = 6,
  ShortMonth,
  Month,
  ShortWeekday,
  Weekday,
  /** Plus a byte that stands for itself. */
  Text = 256,
}

// For each token: its letter, how often that is written, and its letter after a percent sign.
const TOKEN_LETTERS = "yMdHmszMMEE";
const TOKEN_WIDTHS = "42222213434";
const PERCENT_LETTERS = "YmdHMSzbBaA";
/** Tokens of other libraries. Repeated, these are surely meant as tokens, so they are refused. */
const FOREIGN_LETTERS = "YDhSZ";
const KNOWN_TOKENS = "knows only the tokens yyyy MM dd HH mm ss z MMM MMMM EEE EEEE";

@inline
function widthOf(token: Token): usize {
  return letterAt(TOKEN_WIDTHS, token) - Char.Zero;
}

/** The token that is this letter so many times, or -1. */
function tokenOf(letter: u32, width: usize): Token {
  let token = TOKEN_LETTERS.length - 1;
  while (token >= 0 && (letterAt(TOKEN_LETTERS, token) != letter || widthOf(token) != width)) token--;
  return token;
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
    let token = -1;
    let isMeant = false;
    if (byte == Char.Percent && beforeLetter) {
      token = positionIn(PERCENT_LETTERS, load<u8>(at + width++));
      isMeant = true;
    } else if (width > 1 || (isLetter(byte) && !afterWord && !beforeLetter)) {
      token = tokenOf(byte, width);
      const first = positionIn(TOKEN_LETTERS, byte);
      isMeant =
        width > 1 ? first >= 0 || positionIn(FOREIGN_LETTERS, byte) >= 0 : first >= 0 && first < Token.Offset;
    }
    if (token < 0 && isMeant) return wrongOperands(node, KNOWN_TOKENS, textSlice(at, width));
    if (token >= 0) spanOf(tokens).setItem(count++, token);
    else for (let i: usize = 0; i < width; i++) spanOf(tokens).setItem(count++, Token.Text + byte);
    afterWord = token < 0 && isLetter(byte);
    at += width;
  }
  spanOf(tokens).length = count;
  return tokens;
}

function showsOffset(tokens: Span): bool {
  for (let i: usize = 0; i < tokens.length; i++) if (tokens.item(i) == Token.Offset) return true;
  return false;
}

/** Writes the date in the zone. Without one it is in UTC, or in its own offset if the format shows one. */
export function writeDate(node: Node, date: Moment, format: Value, zone: Value): Value {
  const list = tokensOf(node, spanOf(format));
  if (list == FAILED) return list;
  const tokens = spanOf(list);
  const offset = zone == NO_ZONE && showsOffset(tokens) ? date.offset : offsetAt(node, zone, date.seconds);
  if (offset == NO_OFFSET) return FAILED;
  const seconds = date.seconds + offset;
  if (!isWritable(seconds)) return checkedDate(node, seconds);
  const clock = clockAt(seconds);

  const mark = scratchMark();
  for (let i: usize = 0; i < tokens.length; i++) {
    const token = <Token>tokens.item(i);
    if (token >= Token.Text) {
      putByte(token - Token.Text);
    } else if (token >= Token.ShortWeekday) {
      putName(WEEKDAYS, weekdayOf(clock), token == Token.ShortWeekday);
    } else if (token >= Token.ShortMonth) {
      putName(MONTHS, clock.month, token == Token.ShortMonth);
    } else if (token == Token.Offset) {
      const minutes = abs(offset) / 60;
      putByte(offset < 0 ? Char.Minus : Char.Plus);
      putInteger((minutes / 60) * 100 + (minutes % 60), 4);
    } else {
      putInteger(clock.field(token), widthOf(token));
    }
  }
  return popText(mark);
}

/** Reads a time of the zone's clocks, or of UTC. An offset in the text comes before both. */
export function readDate(node: Node, text: Value, format: Value, zone: Value): Value {
  const list = tokensOf(node, spanOf(format));
  if (list == FAILED) return list;
  const tokens = spanOf(list);
  const cursor = cursorOver(text);
  const moment = create<Moment>();
  const clock = create<Clock>();
  clock.year = -1;
  let weekday = 0;
  let fits = true;
  for (let i: usize = 0; fits && i < tokens.length; i++) {
    const token = <Token>tokens.item(i);
    if (token >= Token.Text) {
      fits = cursor.take(token - Token.Text);
    } else if (token >= Token.ShortWeekday) {
      fits = (weekday = readName(WEEKDAYS, cursor)) > 0;
    } else if (token >= Token.ShortMonth) {
      fits = (clock.month = readName(MONTHS, cursor)) > 0;
    } else if (token == Token.Offset) {
      fits = readOffset(cursor, moment, false);
    } else {
      clock.setField(token, <i32>cursor.digits(token == Token.Year ? 4 : 1, widthOf(token)));
      fits = clock.field(token) >= 0;
    }
  }
  if (!fits || !cursor.isDone || clock.year < 0 || !isRealTime(clock))
    return wrongOperands(node, "needs a real year, month and day in the given format", text);
  if (weekday && weekday != weekdayOf(clock))
    return wrongOperands(node, "needs the weekday of the date", text);

  const local = secondsOf(clock);
  const hasOffset = showsOffset(tokens);
  // A zone that is not needed must still be one.
  const offset = hasOffset ? offsetAt(node, zone, local) : offsetOfLocal(node, zone, local, text);
  return offset == NO_OFFSET ? FAILED : checkedDate(node, local - (hasOffset ? moment.offset : offset));
}
