// A place is where a program finds handles: the data, a key below another place, or the items of one. Each counts
// how often it is read. Asking the host for a member costs several times as much as having it along with others, so
// the keys that turn out to be usual get slots in the handles of their place, which the host fills in one go. A key
// that the rule seldom reads is never touched.

import { Ahead, Kind } from "../ground/abi";
import { planAhead } from "../ground/host-values";
import { state, State } from "../ground/state";
import { box } from "../ground/value";
import { extendChain } from "../memory/arena";
import { sameText } from "./equality";

@unmanaged
export class Place {
  parent: Place | null;
  /** The first of the places under a key, and the next of its own parent's. */
  members: Place | null;
  next: Place | null;
  items: Place | null;
  /** The address of a string of the program's, or 0. */
  key: usize;
  hash: u32;
  /** `Ahead` flags. */
  use: u32;
  /** Since it was last judged: the objects that were found here, and the times that the host was asked for it. */
  visits: u32;
  reads: u32;
  /** One more than its slot in its parent's handles, or 0. */
  slotAndOne: usize;
  slotCount: usize;
  /** The host's number for its list of usual keys. */
  plan: i32;
}

/** The places of one program. They follow this in memory, and the first is the data's. */
@unmanaged
export class Places {
  top: usize;
  end: usize;
  planCount: i32;
  /** They are judged when this many more members have been asked for. */
  readsLeft: i32;
  patience: i32;

  @inline get root(): Place {
    return changetype<Place>(changetype<usize>(this) + offsetof<Places>());
  }
}

/** For a handle that nothing is learnt of. It has no slots. */
export const NOWHERE = changetype<Place>(memory.data(offsetof<Place>(), 8));

const MOST_PLACES: usize = 512;
const MOST_MEMBERS = 64;
const FEWEST_VISITS: u32 = 32;
const MOST_PATIENCE = 1 << 14;
/** A key gets a slot if one object in so many is asked for it. */
const WORTH_A_SLOT: u32 = 8;

function addPlace(places: Places, parent: Place | null): Place {
  if (places.top == places.end) return NOWHERE;
  const place = changetype<Place>(places.top);
  memory.fill(places.top, 0, offsetof<Place>());
  places.top += offsetof<Place>();
  place.parent = parent;
  return place;
}

/** Adds them to a kept program that names this many keys. */
export function newPlaces(program: usize, keyCount: usize): Places {
  const size = offsetof<Places>() + min(keyCount * 2 + 2, MOST_PLACES) * offsetof<Place>();
  const places = changetype<Places>(extendChain(program, size));
  places.top = changetype<usize>(places.root);
  places.end = changetype<usize>(places) + size;
  places.planCount = 0;
  places.readsLeft = places.patience = FEWEST_VISITS;
  addPlace(places, null);
  return places;
}

export function placeOfItems(parent: Place): Place {
  if (parent == NOWHERE) return NOWHERE;
  if (!parent.items) parent.items = addPlace(changetype<Places>(state.places), parent);
  return parent.items!;
}

/** `key` must last as long as the program. */
export function placeOfMember(parent: Place, key: usize, hash: u32): Place {
  if (parent == NOWHERE) return NOWHERE;
  let count = 0;
  for (let member = parent.members; member; member = member!.next, count++) {
    if (member.hash == hash && sameText(box(Kind.Text, member.key), box(Kind.Text, key))) return member;
  }
  const added = count < MOST_MEMBERS ? addPlace(changetype<Places>(state.places), parent) : NOWHERE;
  if (added == NOWHERE) return added;
  added.key = key;
  added.hash = hash;
  added.next = parent.members;
  return (parent.members = added);
}

/** Notes that the host was asked for the member at this place. */
@inline
export function countRead(place: Place): void {
  if (place == NOWHERE) return;
  place.reads++;
  changetype<Places>(state.places).readsLeft--;
}

function judge(places: Places, place: Place): void {
  for (let member = place.members; member; member = member!.next) {
    if (member.reads >= place.visits / WORTH_A_SLOT) {
      if (member.reads >= place.visits / 2) member.use |= Ahead.Likely;
      if (!place.slotCount) place.plan = places.planCount++;
      if (!member.slotAndOne) member.slotAndOne = ++place.slotCount;
      planAhead(place.plan, member.slotAndOne - 1, member.key, member.use);
    }
    member.reads = 0;
  }
  place.visits = 0;
}

function isInUse(places: Places): bool {
  for (let outer = state.outer; outer; outer = changetype<State>(outer).outer) {
    if (changetype<State>(outer).places == changetype<usize>(places)) return true;
  }
  return false;
}

/** Gives slots to the keys that have become usual. That must wait until no handle has the old number of them. */
export function judgePlaces(places: Places): void {
  if (isInUse(places)) return;
  for (let at = changetype<usize>(places.root); at < places.top; at += offsetof<Place>()) {
    if (changetype<Place>(at).visits >= FEWEST_VISITS) judge(places, changetype<Place>(at));
  }
  places.readsLeft = places.patience = min(places.patience * 2, MOST_PATIENCE);
}
