// Preloaded into the frameworks' tools. Some look for updates when a build fails, and have no switch for that.

const { Socket } = require("node:net");

const LOOPBACK = ["localhost", "127.0.0.1", "::1"];
const { connect } = Socket.prototype;

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = first?.host ?? (typeof second === "string" ? second : "localhost");
  if (LOOPBACK.includes(host)) return connect.apply(this, args);
  process.nextTick(() => this.destroy(new Error(`The runtime tests do not connect to ${host}`)));
  return this;
};
