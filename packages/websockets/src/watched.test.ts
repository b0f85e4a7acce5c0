import { setTimeout as sleep } from "node:timers/promises";
import { Broadcast, deferred, WebSocketRoute } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, onTestFinished, test, vi } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";

/** What `work` leaves behind: the rejections that would have ended the process, and the errors that were logged. */
async function aftermathOf(work: () => unknown) {
  const [unhandled, logged] = [[], []];
  const note = (error) => unhandled.push(error);
  process.on("unhandledRejection", note);
  const spy = vi.spyOn(console, "error").mockImplementation((error) => void logged.push(error.message));
  onTestFinished(() => {
    process.off("unhandledRejection", note);
    spy.mockRestore();
  });
  await work();
  // The first turn settles what is pending, and the second comes after the timer that reports it.
  await sleep(1);
  await sleep(1);
  return { unhandled, logged };
}

async function converse(handler, say?: string) {
  const called = deferred();
  const route = new WebSocketRoute("/", async (socket) => {
    await socket.accept();
    await handler(socket);
    called.resolve();
    if (!socket.signal.aborted) await new Promise((resolve) => socket.signal.addEventListener("abort", resolve));
  });
  await using client = new TestClient(route, { logger: console, raiseServerExceptions: false });
  const socket = await client.websocketConnect("/");
  await called.promise;
  if (say) await socket.sendText(say);
  await socket.close();
}

test.each([
  ["receiveData", (socket) => void socket.receiveData()],
  ["receiveText", (socket) => void socket.receiveText()],
  ["receiveBytes, given text", (socket) => void socket.receiveBytes(), "text"],
  ["receiveJson, given something else", (socket) => void socket.receiveJson(), "{"],
  ["an iterator's next", (socket) => void socket.iterJson().next(), "{"],
  ["a chain without a catch", (socket) => void socket.receiveText().then(String).finally(String)],
  ["calls after the close", (socket) => socket.close().then(() => void [socket.receive(), socket.sendText("a")])],
])("what a client does to %s, which nobody awaits, passes quietly", async (_name, handler, say) => {
  expect(await aftermathOf(() => converse(handler, say))).toEqual({ unhandled: [], logged: [] });
});

test.each([
  ["sendText", (socket) => void socket.sendText({}), /sendJson/],
  ["sendBytes", (socket) => void socket.sendBytes("a"), /sendText/],
  ["sendJson", (socket) => void socket.sendJson(1n), /BigInt/],
  ["send", (socket) => void socket.send("a"), /sendText/],
  ["accept", (socket) => void socket.accept(), /already accepted/],
  ["close", (socket) => void socket.close(404), /not a close code/],
  ["close with options second", (socket) => void socket.close(1000, { reason: "a" }), /socket.close\(code, "/],
  ["sendDenialResponse", (socket) => void socket.sendDenialResponse("no"), /instead of a Response/],
])("a mistake in %s, which nobody awaits, is logged", async (_name, handler, message) => {
  expect(await aftermathOf(() => converse(handler))).toEqual({
    unhandled: [],
    logged: [expect.stringMatching(message)],
  });
});

const down = () => Promise.reject(new Error("Down"));

test.each([
  ["sendText", (socket) => socket.sendText(down())],
  ["sendBytes", (socket) => socket.sendBytes(down())],
  ["sendJson", (socket) => socket.sendJson(down())],
  ["publish", () => new Broadcast().publish("a", down())],
])("a promise in place of what %s sends is pointed out, and may reject", async (_name, mistake) => {
  const warnings = collectWarnings();
  const { unhandled, logged } = await aftermathOf(() => converse((socket) => void mistake(socket)));
  expect([unhandled, [...logged, ...warnings]]).toEqual([[], [expect.stringContaining("Await it first")]]);
});

test("a backend's failure is logged when nobody awaits it, and only then", async () => {
  const broadcast = new Broadcast({ backend: { publish: down, subscribe: down } });
  const aftermath = await aftermathOf(async () => {
    broadcast.publish("a", 1);
    broadcast.subscribe("a");
    await broadcast.publish("a", 2).catch(() => {});
    await expect(async () => await broadcast.subscribe("a")).rejects.toThrow("Down");
  });
  expect(aftermath).toEqual({ unhandled: [], logged: ["Down", "Down"] });
});

test("a subscriber that is dropped while nobody awaits its next message does not end the process", async () => {
  const listeners = [];
  const subscribe = (_channel, listener) => listeners.push(listener) && (() => {});
  const aftermath = await aftermathOf(async () => {
    (await new Broadcast({ backend: { publish() {}, subscribe } }).subscribe("a")).next();
    listeners[0].fail(new Error("Lost"));
  });
  expect(aftermath.unhandled).toEqual([]);
});

test.each([
  [(socket) => Object.assign(socket, { onmessage() {} }), /for await/],
  [(socket) => socket.close("Goodbye"), /a string in place of its options.*code, reason/],
  [(socket) => socket.sendJson(1, "binary"), /\{ mode \}/],
  [(socket) => socket.sendJson(1, { mode: "bytes" }), /"text" or "binary"/],
  [() => new Broadcast().subscribe("a", () => {}), /for await/],
  [(socket) => new Broadcast().subscribe("a", socket.signal), /\{ signal \}/],
])("slip %# warns, with the fix", async (mistake, fix) => {
  const warnings = collectWarnings();
  await aftermathOf(() => converse((socket) => void mistake(socket)));
  expect(warnings).toEqual([expect.stringMatching(fix)]);
});

test("events, and a loop over a subscription that was not awaited, throw with the fix", async () => {
  await converse((socket) => expect(() => socket.on("message", () => {})).toThrow("for await"));
  const loop = async () => {
    for await (const _ of new Broadcast().subscribe("a"));
  };
  await expect(loop).rejects.toThrow("an await of its own");
});
