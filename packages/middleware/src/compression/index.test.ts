import { randomBytes } from "node:crypto";
import { brotliDecompressSync, constants, gunzipSync } from "node:zlib";
import {
  type App,
  deferred,
  EventStreamResponse,
  PlainTextResponse,
  Response,
  Starlace,
  StreamingResponse,
} from "starlace";
import { serve } from "starlace/server";
import { TestClient } from "starlace/testclient";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { type CompressionOptions, compression } from "../index.ts";

const text = "Ünïcode and more. ".repeat(100);
const DECODE = {
  gzip: (bytes: Uint8Array) => gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }),
  br: (bytes: Uint8Array) => brotliDecompressSync(bytes, { finishFlush: constants.BROTLI_OPERATION_FLUSH }),
};

function around(app: App, options?: CompressionOptions) {
  return new Starlace({ default: app, middleware: [compression(options)] });
}

function get(app: App, accepted = "gzip", options?: CompressionOptions) {
  return new TestClient(around(app, options), { decompress: false }).get("/", {
    headers: { "accept-encoding": accepted },
  });
}

/** Through a real server and `fetch`, which decodes for itself. */
async function fetchFrom(app: App, accepted: string, logger = console) {
  const server = await serve(around(app), { port: 0, logger });
  onTestFinished(() => server.close());
  return fetch(server.url, { headers: { "accept-encoding": accepted } });
}

describe.each(["gzip", "br"] as const)("%s", (encoding) => {
  test.each([text, randomBytes(500_000).toString("hex")])(
    "a whole body arrives, with its true length (%#)",
    async (body) => {
      const response = await fetchFrom(new PlainTextResponse(body), encoding);
      expect(response.headers.get("content-encoding")).toBe(encoding);
      expect(Number(response.headers.get("content-length"))).toBeLessThan(body.length * 0.7);
      expect((await response.text()) === body).toBe(true);
    },
  );

  test.each(["a", randomBytes(200_000).toString("hex")])(
    "a streamed chunk arrives whole before the next is made (%#)",
    async (first) => {
      const arrived = deferred();
      async function* chunks() {
        yield first;
        await arrived.promise;
        yield "end";
      }
      const response = await get(new StreamingResponse(chunks()), encoding);
      let bytes = Buffer.alloc(0);
      for await (const chunk of response.body ?? []) {
        bytes = Buffer.concat([bytes, chunk]);
        if (`${DECODE[encoding](bytes)}` === first) arrived.resolve();
      }
      expect(`${(encoding === "br" ? brotliDecompressSync : gunzipSync)(bytes)}` === `${first}end`).toBe(true);
    },
  );

  test("an app that sends without waiting keeps its order", async () => {
    const app: App = (_scope, _receive, send) => {
      send({ type: "http.response.start", status: 200 });
      for (const body of ["a", "", "b"]) send({ type: "http.response.body", body, moreBody: true });
      send({ type: "http.response.body", body: "c" });
    };
    const response = await get(app, encoding);
    expect(`${DECODE[encoding](new Uint8Array(await response.arrayBuffer()))}`).toBe("abc");
  });

  test("a stream that breaks is logged once, and never looks whole", async () => {
    const error = vi.fn();
    async function* broken() {
      yield text;
      throw new Error("broken");
    }
    const response = fetchFrom(new StreamingResponse(broken()), encoding, { ...console, error });
    await expect(response.then((started) => started.text())).rejects.toThrow();
    expect(error).toHaveBeenCalledOnce();
  });
});

test.each([
  ["gzip, br", undefined, "br"],
  ["gzip, br;q=0.9", undefined, "gzip"],
  ["gzip, br", ["gzip", "br"], "gzip"],
  ["deflate", undefined, null],
] as const)("for %j, of %j, the choice is %s", async (accepted, encodings, chosen) => {
  const response = await get(new PlainTextResponse(text), accepted, { encodings });
  expect(response.headers.get("content-encoding")).toBe(chosen);
});

test.each([
  { "content-type": "image/png" },
  { "content-type": "Video/MP4" },
  { "content-type": "font/woff2" },
  { "content-type": "application/zip" },
  { "content-type": "application/gzip" },
  { "content-type": "application/vnd.openxmlformats-officedocument.wordprocessingml.document" },
  { "cache-control": "public, no-transform" },
  { "content-range": "bytes 0-1/2" },
] as Record<string, string>[])("a response with %j is left alone", async (headers) => {
  expect(await (await get(new Response(text, { headers }))).text()).toBe(text);
});

test("a compressed response has a weak tag and offers no ranges", async () => {
  const { headers } = await get(new PlainTextResponse(text, { headers: { etag: '"a"', "accept-ranges": "bytes" } }));
  expect([headers.get("etag"), headers.get("accept-ranges")]).toEqual(['W/"a"', null]);
});

test("HEAD keeps the length of the plain content, and varies as GET does", async () => {
  const client = new TestClient(around(new PlainTextResponse("a".repeat(600))));
  const { headers } = await client.head("/", { headers: { "accept-encoding": "gzip" } });
  expect(Object.fromEntries(headers)).toMatchObject({ "content-length": "600", vary: "Accept-Encoding" });
  expect(headers.has("content-encoding")).toBe(false);
});

test("an event arrives at once, though a pause follows", async () => {
  async function* events() {
    yield { data: "first" };
    await new Promise(() => {});
  }
  const reader = (await get(new EventStreamResponse(events()))).body?.getReader();
  expect(Buffer.from((await reader?.read())?.value).toString()).toContain("data: first");
  await reader?.cancel();
});

test("a stream's headers do not wait for its first chunk", async () => {
  const started = deferred();
  async function* late() {
    await started.promise;
    yield "late";
  }
  const response = await fetchFrom(new StreamingResponse(late()), "gzip");
  started.resolve();
  expect(await response.text()).toBe("late");
});

test("a client that stops reading stops the source, and one that leaves closes it", async () => {
  const closed = deferred();
  let pulled = 0;
  function* endless() {
    try {
      for (; ; pulled++) yield randomBytes(32 * 1024);
    } finally {
      closed.resolve();
    }
  }
  const response = await get(new StreamingResponse(endless()));
  // Other responses take the same turns in the thread pool that an unchecked stream would use to run ahead.
  for (let turn = 0; turn < 20; turn++) await get(new Response(randomBytes(64 * 1024)));
  await response.body?.cancel();
  await closed.promise;
  expect(pulled).toBeLessThan(6);
});

test("a large body is compressed off the event loop", async () => {
  await get(new PlainTextResponse(text));
  let turned = false;
  const app: App = async (scope, receive, send) => {
    const sent = new PlainTextResponse(text.repeat(1000)).handle(scope, receive, send);
    setImmediate(() => (turned = true));
    await sent;
    expect(turned).toBe(true);
  };
  expect((await get(app)).headers.get("content-encoding")).toBe("gzip");
});

test.each([{ encodings: [] }, { encodings: ["zstd"] }, { compressLevel: 10 }, { minimumSize: -1 }])(
  "%j is refused",
  (options) => {
    expect(() => compression(options as never)).toThrow("must");
  },
);
