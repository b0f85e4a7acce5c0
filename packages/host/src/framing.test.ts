import { expect, test } from "vitest";
import { Framing } from "./index.ts";

function started(headers = [], { status = 200, method = "GET" } = {}) {
  const framing = new Framing(method);
  framing.start({ type: "http.response.start", status, headers });
  return framing;
}
const length = (value) => ["content-length", value];

test("a body must have the length that was declared, however it is cut up", () => {
  const framing = started([length("5")]);
  framing.body(2, true);
  expect(() => framing.body(4, true)).toThrow("longer than its Content-Length");
  expect(() => framing.body(2, false)).toThrow("shorter than its Content-Length");
  expect(() => framing.checkEnded()).toThrow("without finishing its response");
  framing.body(3, false);
  expect(framing.phase).toBe("ended");
  expect(() => framing.body(0, false)).toThrow("already ended");
});

test("messages must come in order", () => {
  expect(() => new Framing("GET").body(0)).toThrow("before its start");
  expect(() => new Framing("GET").checkEnded()).toThrow("without sending a response");
  expect(() => started().start({ type: "http.response.start", status: 200 })).toThrow("already started");
});

test.each([101, 600, Number.NaN])("%d is no status for a response", (status) => {
  expect(() => started([], { status })).toThrow("200 to 599");
});

test.each([[""], ["-1"], ["1e3"], ["0x10"], ["five"], ["5", "6"]])("the Content-Length %j is refused", (...values) => {
  expect(() => started(values.map(length))).toThrow("one Content-Length, in digits");
});

test.each([{ method: "HEAD" }, { status: 304 }])(
  "with %o, the length is that of content that is not sent",
  (options) => {
    const framing = started([length("5")], options);
    framing.body(1, true);
    expect([framing.hasContent, framing.phase]).toEqual([false, "ended"]);
  },
);

test("a 204 loses its Content-Length", () => {
  const start = { type: "http.response.start", status: 204, headers: [length("0"), ["etag", '"a"']] };
  expect(new Framing("GET").start(start)).toEqual([["etag", '"a"']]);
});
