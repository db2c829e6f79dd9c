// The module's own strings as small tables of letters.

@inline
export function letterAt(letters: string, position: i32): u32 {
  return load<u16>(changetype<usize>(letters) + position * 2);
}

/** The place of a code point among the letters, or -1. */
export function positionIn(letters: string, point: u32): i32 {
  for (let i = 0; i < letters.length; i++) if (letterAt(letters, i) == point) return i;
  return -1;
}
