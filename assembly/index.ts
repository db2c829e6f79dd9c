export { hasReplacementCharacter } from "./json/utf8";
export { chainSize, freeChain } from "./memory/arena";
export { heapBytesInUse } from "./memory/heap";
export { endCall, reserveInput, resumeCall, start, stateAddress, suspendCall } from "./run/call";
export { compile, runText } from "./run/entry";
