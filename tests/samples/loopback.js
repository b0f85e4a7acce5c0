// Keeps a sample to itself: whatever it listens on is a free port on loopback, and it reaches only those and SERVICE_PORTS.
import { Server, Socket } from "node:net";
import { tmpdir } from "node:os";
import { basename, resolve } from "node:path";

const reachable = new Set(process.env.SERVICE_PORTS.split(","));
const { listen } = Server.prototype;
const { connect } = Socket.prototype;

function optionsOf([first, second]) {
  if (Array.isArray(first)) return optionsOf(first);
  if (typeof first === "object") return first;
  return typeof first === "string" && Number.isNaN(Number(first))
    ? { path: first }
    : { port: first, host: typeof second === "string" ? second : undefined };
}

Server.prototype.listen = function (...args) {
  const { path } = optionsOf(args);
  this.once("listening", () => reachable.add(`${this.address().port}`));
  const address = path ? { path: basename(path) } : { port: 0, host: "127.0.0.1" };
  return listen.call(this, address, ...args.filter((each) => typeof each === "function"));
};

Socket.prototype.connect = function (...args) {
  const { path, port, host = "localhost" } = optionsOf(args);
  const isOwn = path
    ? resolve(path).startsWith(tmpdir())
    : reachable.has(`${port}`) && ["localhost", "127.0.0.1"].includes(host);
  if (isOwn) return connect.apply(this, args);
  const message = `A sample may not connect to ${path ?? `${host}:${port}`}. Use server.url, or fence it as "ts no-run".`;
  process.nextTick(() => this.destroy(new Error(message)));
  return this;
};
