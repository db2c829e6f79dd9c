// The heap hands out the few large blocks that everything else is carved from. Blocks lie end to end and
// know the size of the one before, so freed neighbours merge. Free blocks are listed by the power of two of
// their size. An empty block in use marks the end. Memory grows only as far as the host allows, and there the
// host frees the rules and documents that it can build again.

import { Limit } from "../ground/abi";
import { evict, exceed, memoryGrew, mostPages } from "../ground/host";

@unmanaged
class Block {
  size: usize;
  sizeBefore: usize;
  /** Both links are 0 while the block is in use. */
  nextFree: usize;
  /** The address of the link that points here. */
  link: usize;
}

const HEADER: usize = offsetof<Block>();
const SMALLEST_BLOCK: usize = 64;
/** Scans read a vector or two past the end of a string, so memory never ends right after a block. */
const PADDING: usize = 64;
/** Below 2 GiB an address is a positive 32-bit integer, as JavaScript receives it. */
const MOST_PAGES = 32767;
const freeLists = memory.data(32 * sizeof<usize>(), 4);

let last: usize = 0;
let bytesInUse: usize = 0;

@inline
function blockAt(address: usize): Block {
  return changetype<Block>(address);
}

@inline
function listFor(size: usize): usize {
  return freeLists + (31 - clz(size)) * sizeof<usize>();
}

function resize(address: usize, size: usize): void {
  blockAt(address).size = size;
  blockAt(address + size).sizeBefore = size;
}

function unlist(block: Block): void {
  store<usize>(block.link, block.nextFree);
  if (block.nextFree) blockAt(block.nextFree).link = block.link;
  block.link = block.nextFree = 0;
}

function release(address: usize): void {
  let size = blockAt(address).size;
  const after = blockAt(address + size);
  if (after.link) {
    unlist(after);
    size += after.size;
  }
  const before = address - blockAt(address).sizeBefore;
  if (blockAt(before).link) {
    unlist(blockAt(before));
    size += address - before;
    address = before;
  }
  resize(address, size);
  const list = listFor(size);
  const block = blockAt(address);
  block.link = list;
  block.nextFree = load<usize>(list);
  if (block.nextFree) blockAt(block.nextFree).link = address + offsetof<Block>("nextFree");
  store<usize>(list, address);
}

/** Grows memory so that its last block is free and at least `size` long. False if it may not. */
function grow(size: usize): bool {
  const tail = blockAt(last - blockAt(last).sizeBefore);
  const lacking = tail.link ? size - min(size, tail.size) : size;
  const needed = <i32>((<u64>lacking + 0x10000 + PADDING) >> 16);
  const room = min(mostPages(), MOST_PAGES) - memory.size();
  // Growing is slow, so take an eighth more while there is room.
  if (needed > room || memory.grow(max(needed, min(memory.size() >> 3, room))) < 0) return false;
  memoryGrew();
  const added = last;
  last = ((<usize>memory.size()) << 16) - PADDING;
  resize(added, last - added);
  release(added);
  return true;
}

function findFree(size: usize): usize {
  for (let list = listFor(size); list < freeLists + 32 * sizeof<usize>(); list += sizeof<usize>()) {
    // Only the first list holds blocks that are too small, and a long search of it is not worth its time.
    let address = load<usize>(list);
    for (let tries = 0; address && tries < 8; tries++) {
      if (blockAt(address).size >= size) return address;
      address = blockAt(address).nextFree;
    }
  }
  if (grow(size)) return last - blockAt(last).sizeBefore;
  if (!evict()) exceed(Limit.Heap);
  return findFree(size);
}

export function startHeap(): void {
  last = (__heap_base + 15) & ~15;
}

@inline
function sizeFor(length: usize): usize {
  return (length + HEADER + 15) & ~15;
}

/** Gives back the part of a block after its first `length` bytes. */
export function shrinkBlock(start: usize, length: usize): void {
  const address = start - HEADER;
  const size = sizeFor(length);
  const spare = blockAt(address).size - size;
  if (spare < SMALLEST_BLOCK) return;
  resize(address, size);
  resize(address + size, spare);
  freeBlock(start + size);
}

/** Puts a free block to use. */
function take(block: Block): usize {
  unlist(block);
  bytesInUse += block.size;
  return block.size;
}

/** Lengthens a block where it lies. False if there is no room after it. */
export function extendBlock(start: usize, length: usize): bool {
  const address = start - HEADER;
  const size = blockAt(address).size;
  const after = blockAt(address + size);
  const spare = after.link ? after.size : 0;
  if (sizeFor(length) <= size) return true;
  const lacking = sizeFor(length) - size;
  if (spare < lacking && (address + size + spare != last || !grow(lacking))) return false;
  resize(address, size + take(after));
  shrinkBlock(start, length);
  return true;
}

export function allocateBlock(length: usize): usize {
  if (length > 0x7f000000) exceed(Limit.Heap);
  const address = findFree(sizeFor(length));
  take(blockAt(address));
  shrinkBlock(address + HEADER, length);
  return address + HEADER;
}

export function freeBlock(start: usize): void {
  bytesInUse -= blockAt(start - HEADER).size;
  release(start - HEADER);
}

/** The usable length of a block, which may exceed what was asked for. */
@inline
export function blockLength(start: usize): usize {
  return blockAt(start - HEADER).size - HEADER;
}

export function heapBytesInUse(): usize {
  return bytesInUse;
}
