import { Readable } from "node:stream";
import { deferred, Exchange, Request, StreamingResponse } from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, test, vi } from "vitest";

const turn = () => new Promise(setImmediate);

function run(response, { method = "GET", send = () => {} } = {}) {
  const { scope, receive } = Request.from({ method });
  return { done: response.handle(scope, receive, send), leave: () => Exchange.of(scope).abort() };
}

test.each([
  ["an array", () => ["h", Uint8Array.of(105)]],
  ["text", () => "hi"],
  ["bytes", () => Buffer.from("hi")],
  ["a web stream", () => new Blob(["hi"]).stream()],
  ["a Node stream", () => Readable.from(["h", "i"])],
  ["a request's body", () => Request.from({ body: ["h", "i"] }).stream()],
])("%s is streamed", async (_, content) => {
  const response = await new TestClient(new StreamingResponse(content())).get("/");
  expect([await response.text(), response.headers.get("content-length")]).toEqual(["hi", null]);
});

describe.each([
  ["an iterator", (closed) => ({ [Symbol.asyncIterator]: () => ({ next: () => deferred().promise, return: closed }) })],
  ["a web stream", (closed) => new ReadableStream({ cancel: closed })],
  ["a Node stream", (closed) => new Readable({ read() {}, destroy: closed })],
])("%s that never yields", (_, silent) => {
  test("is closed when the client leaves, and the background task still runs", async () => {
    const [closed, background] = [vi.fn(), vi.fn()];
    const { done, leave } = run(new StreamingResponse(silent(closed), { background }));
    await turn();
    leave();
    await done;
    expect([closed.mock.calls.length, background.mock.calls.length]).toEqual([1, 1]);
  });

  test.each([
    ["HEAD", 200],
    ["GET", 204],
    ["GET", 304],
  ])("is closed unread for %s with status %d", async (method, status) => {
    const closed = vi.fn();
    await run(new StreamingResponse(silent(closed), { status }), { method }).done;
    expect(closed).toHaveBeenCalledOnce();
  });
});

test("the source waits for the client, and its finally runs when the client leaves", async () => {
  const events = [];
  function* endless() {
    try {
      for (;;) yield `${events.push("pulled")}`;
    } finally {
      events.push("finally");
    }
  }
  const drained = deferred();
  const { done, leave } = run(new StreamingResponse(endless()), { send: ({ body }) => body && drained.promise });
  await turn();
  leave();
  drained.resolve();
  await done;
  expect(events).toEqual(["pulled", "finally"]);
});

test("a source that fails never ends the body, and skips the background task", async () => {
  async function* broken() {
    yield "a";
    throw new Error("boom");
  }
  const [send, background] = [vi.fn(), vi.fn()];
  await expect(run(new StreamingResponse(broken(), { background }), { send }).done).rejects.toThrow("boom");
  expect(send.mock.lastCall[0]).toMatchObject({ body: "a", moreBody: true });
  expect(background).not.toHaveBeenCalled();
});

test("a Node stream that failed before it was sent reports its error", async () => {
  const stream = new Readable();
  const response = new StreamingResponse(stream);
  stream.destroy(new Error("no such file"));
  await turn();
  await expect(run(response).done).rejects.toThrow("no such file");
});

test("an array can be sent again, and a used-up generator is an error, not an empty answer", async () => {
  const array = new StreamingResponse(["a"]);
  for (const _ of [1, 2]) expect(await (await array.toStandard()).text()).toBe("a");
  const generator = new StreamingResponse(["a"].values());
  await run(generator).done;
  await expect(generator.toStandard()).rejects.toThrow("Make a new one for each request");
});

test("wrong content throws with the fix", async () => {
  expect(() => new StreamingResponse(async function* () {})).toThrow("Call the generator function");
  expect(() => new StreamingResponse(null)).toThrow("needs an iterable or a stream");
  await expect(run(new StreamingResponse([{ a: 1 }])).done).rejects.toThrow("yields text or bytes");
});

test.each([
  ["report.csv", 'attachment; filename="report.csv"'],
  ["报告.csv", `attachment; filename="__.csv"; filename*=utf-8''%E6%8A%A5%E5%91%8A.csv`],
  ['é "\r\n.csv', `attachment; filename="e ___.csv"; filename*=utf-8''%C3%A9%20%22%0D%0A.csv`],
])("a download named %j has a safe header", (filename, header) => {
  expect(new StreamingResponse([], { filename }).headers.get("content-disposition")).toBe(header);
});
