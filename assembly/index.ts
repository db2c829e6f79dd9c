export { hasReplacementCharacter } from "./json/utf8";
export { chainSize, freeChain, markArena } from "./memory/arena";
export { heapBytesInUse } from "./memory/heap";
export { readCurrentData, runOperand } from "./operators/custom";
export { endCall, reserveInput, resumeCall, start, stateAddress, suspendCall } from "./run/call";
export { checkEncoding, compile, keepDocument, runDocument, runMember, runText } from "./run/entry";
export { indexObject, jsonOf, storeNumber } from "./run/exchange";
export { openLines, runLines } from "./run/lines";
