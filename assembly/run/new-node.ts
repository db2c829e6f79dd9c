import { Node } from "../ground/node";
import { allocateZeroed } from "../memory/arena";

export function newNode(count: i32): Node {
  const node = changetype<Node>(allocateZeroed(offsetof<Node>() + count * sizeof<usize>()));
  node.count = count;
  return node;
}
