import { gzipSync } from "node:zlib";
import { ClientDisconnect, Request } from "@starlace/requests";
import { deferred, Exchange } from "@starlace/types";
import { describe, expect, test } from "vitest";

const MiB = 1024 * 1024;
const MULTIPART = { "content-type": "multipart/form-data; boundary=B" };
const URLENCODED = { "content-type": "application/x-www-form-urlencoded" };
const multipart = (content, file = "") =>
  `--B\r\nContent-Disposition: form-data; name="a"${file}\r\n\r\n${content}\r\n--B--`;
const another = (request) => new Request({ ...request.scope }, request.receive);
const inPieces = (text, size = 3) => text.match(new RegExp(`.{1,${size}}`, "gs"));

async function streamed(request) {
  const chunks = [];
  for await (const chunk of request.stream()) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

async function received({ receive }) {
  const { body, moreBody } = await receive();
  return Buffer.from(body).toString() + (moreBody ? await received({ receive }) : "");
}

function withLimits(limits, options) {
  const request = Request.from(options);
  const exchange = Exchange.of(request.scope);
  exchange.limits = { ...exchange.limits, ...limits };
  return request;
}

describe.each([
  ["urlencoded", URLENCODED, "a=one"],
  ["multipart", MULTIPART, multipart("one")],
])("a small %s body", (_, headers, text) => {
  const reads = {
    body: async (request) => expect(Buffer.from(await request.body()).toString()).toBe(text),
    text: async (request) => expect(await request.text()).toBe(text),
    form: async (request) => expect((await request.form()).get("a")).toBe("one"),
    stream: async (request) => expect(await streamed(request)).toBe(text),
    receive: async (request) => expect(await received(request)).toBe(text),
  };
  const pairs = (firsts, seconds) => firsts.flatMap((first) => seconds.map((second) => [first, second]));
  const [keeping, all] = [["body", "text", "form"], Object.keys(reads)];

  test.each(pairs(keeping, all))("is whole for %s and then, on another Request, %s", async (first, second) => {
    const request = Request.from({ headers, body: inPieces(text) });
    await reads[first](request);
    await reads[second](another(request));
    await reads[first](request);
  });

  test.each(pairs(keeping, [...keeping, "stream"]))("is whole for %s and %s at once", async (first, second) => {
    const request = Request.from({ headers, body: inPieces(text) });
    await Promise.all([reads[first](request), reads[second](another(request))]);
    await reads.body(request);
  });

  test.each(pairs(["stream"], all))("is gone after %s, and %s says so at once", async (first, second) => {
    const request = Request.from({ headers, body: inPieces(text) });
    await reads[first](request);
    await expect(reads[second](another(request))).rejects.toThrow("already consumed by request.stream()");
  });

  test.each([...keeping, "stream"])("is gone after a raw receive, and %s says so at once", async (name) => {
    const request = Request.from({ headers, body: inPieces(text) });
    await request.receive();
    await expect(reads[name](request)).rejects.toThrow("already consumed by a direct call of receive()");
  });

  test.each(all)("is not handed in part to %s after a stream that stopped early", async (name) => {
    const request = Request.from({ headers, body: inPieces(text) });
    await request.stream().next();
    await expect(reads[name](request)).rejects.toThrow("already consumed");
  });
});

test("every Request gets the same JSON value and form, and the exact bytes afterwards", async () => {
  const request = Request.from({ body: '{ "a": 1 }' });
  expect(await request.json()).toBe(await another(request).json());
  expect(await request.form()).toBe(await another(request).form());
  expect(await request.body()).toEqual(new TextEncoder().encode('{ "a": 1 }'));
});

test("the bytes are a plain Uint8Array, whatever the host sent", async () => {
  expect((await Request.from({ body: [Buffer.from("a")] }).body()).constructor).toBe(Uint8Array);
  expect(await Request.from().body()).toEqual(new Uint8Array());
});

test.each([64 * 1024, 4 * MiB])("a form too large to keep consumes the bytes, in chunks of %d", async (size) => {
  const text = multipart("x".repeat(MiB + 1), '; filename="a"');
  const headers = { ...MULTIPART, "content-length": text.length };
  const request = Request.from({ headers, body: size > text.length ? text : inPieces(text, size) });
  const form = await request.form();
  await expect(request.body()).rejects.toThrow("consumed by request.form(), as it was too large to keep");
  await expect(request.receive()).rejects.toThrow("too large to keep");
  expect(await another(request).form()).toBe(form);
  await Exchange.of(request.scope).close();
});

test("a large form keeps its bytes when they were asked for first", async () => {
  const text = multipart("x".repeat(2 * MiB), '; filename="a"');
  const request = Request.from({ headers: MULTIPART, body: inPieces(text, 65536) });
  const [bytes, form] = await Promise.all([request.body(), request.form()]);
  expect([bytes.length, form.get("a").size, (await request.body()).length]).toEqual([
    text.length,
    2 * MiB,
    text.length,
  ]);
  await Exchange.of(request.scope).close();
});

test("a middleware's own receive is what a Request further in reads", async () => {
  const outer = Request.from({ body: ["a", "b"] });
  const shout = async () => {
    const message = await outer.receive();
    return { ...message, body: message.body.map((byte) => byte - 32) };
  };
  expect(await new Request(outer.scope, shout).text()).toBe("AB");
});

test("a stream is pulled no faster than it is read", async () => {
  let pulled = 0;
  function* endless() {
    for (;;) yield `${pulled++}`;
  }
  const chunks = Request.from({ body: endless() }).stream();
  await chunks.next();
  await new Promise(setImmediate);
  expect(pulled).toBe(1);
});

test("a body that arrives a byte at a time is whole, and a stream of it is never held back", async () => {
  const value = "0123456789".repeat(1500);
  const bytewise = () => Request.from({ headers: MULTIPART, body: [...multipart(value)] });
  const request = bytewise();
  expect([(await request.form()).get("a"), await request.text()]).toEqual([value, multipart(value)]);
  const sizes = new Set();
  for await (const chunk of bytewise().stream()) sizes.add(chunk.length);
  expect([...sizes]).toEqual([1]);
});

test("a disconnect halfway fails every read and aborts the signal", async () => {
  const messages = [{ type: "http.request", body: Uint8Array.of(1), moreBody: true }, { type: "http.disconnect" }];
  const request = new Request({ type: "http", headers: [] }, async () => messages.shift() ?? deferred().promise);
  await expect(request.body()).rejects.toThrow(ClientDisconnect);
  await expect(request.json()).rejects.toThrow(ClientDisconnect);
  await expect(streamed(request)).rejects.toThrow(ClientDisconnect);
  expect(request.isDisconnected()).toBe(true);
});

test("a Request without receive says so instead of waiting", async () => {
  await expect(new Request({ type: "http", headers: [] }).body()).rejects.toThrow("no receive function was given");
});

describe("maxBodySize", () => {
  test.each([
    ["declared", (size) => new Uint8Array(size)],
    ["chunked", (size) => [new Uint8Array(size - 1), new Uint8Array(1)]],
  ])("allows 10 MiB and refuses a byte more, %s", async (_, bodyOf) => {
    expect((await Request.from({ body: bodyOf(10 * MiB) }).body()).length).toBe(10 * MiB);
    await expect(Request.from({ body: bodyOf(10 * MiB + 1) }).body()).rejects.toMatchObject({
      status: 413,
      detail: "The request body is larger than the limit of 10485760 bytes (maxBodySize).",
    });
  });

  test("refuses a declared length without reading, and an endless body as it passes the limit", async () => {
    let pulled = 0;
    function* endless() {
      for (; ++pulled; ) yield "x";
    }
    const declared = withLimits({ maxBodySize: 5 }, { headers: { "content-length": 6 }, body: endless() });
    await expect(declared.text()).rejects.toMatchObject({ status: 413 });
    expect(pulled).toBe(0);
    await expect(withLimits({ maxBodySize: 5 }, { body: endless() }).text()).rejects.toMatchObject({ status: 413 });
    expect(pulled).toBe(6);
  });

  test("holds a cached body to a limit that is set further in", async () => {
    const request = Request.from({ json: [[1]] });
    await request.json();
    const exchange = Exchange.of(request.scope);
    exchange.limits = { ...exchange.limits, maxJsonDepth: 1 };
    await expect(request.json()).rejects.toMatchObject({ status: 400 });
    exchange.limits = { ...exchange.limits, maxBodySize: 4 };
    await expect(request.body()).rejects.toMatchObject({ status: 413 });
  });

  test("after a refusal, a stream still has every byte, and a raw app is not given a part", async () => {
    const request = withLimits({ maxBodySize: 2 }, { body: ["abc", "def"] });
    await expect(request.body()).rejects.toMatchObject({ status: 413 });
    await expect(request.receive()).rejects.toThrow("a read that was refused halfway");
    expect(await streamed(request)).toBe("abcdef");
  });
});

describe("text and JSON", () => {
  const json = '{"name":"Zoë €"}';
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${json}`), "application/json"],
    ["UTF-16LE with a mark", utf16(`\uFEFF${json}`), "application/json; charset=utf-8"],
    ["UTF-16BE with a mark", utf16(`\uFEFF${json}`).swap16(), "text/plain"],
    ["declared UTF-16BE", utf16(json).swap16(), "application/json; charset=UTF-16BE"],
    ["declared Windows-1252", Buffer.from(json.replace("€", "\x80"), "latin1"), 'a/b+json; charset="windows-1252"'],
  ])("%s reads the same", async (_, body, type) => {
    const request = Request.from({ body, headers: { "content-type": type } });
    expect([await request.text(), await request.json()]).toEqual([json, { name: "Zoë €" }]);
  });

  test("JSON in UTF-16 needs no mark", async () => {
    for (const body of [utf16(json), utf16(json).swap16()]) {
      expect(await Request.from({ body }).json()).toEqual({ name: "Zoë €" });
    }
  });

  test.each([
    [Uint8Array.of(0x22, 0xe9, 0x22), "text/plain", 400, "not valid UTF-8"],
    ["1", "text/plain; charset=klingon", 415, '"klingon" is not supported'],
    [gzipSync(json), "application/json", 415, "compressed with gzip"],
  ])("an unreadable body is refused with its cause (%#)", async (body, type, status, cause) => {
    const request = Request.from({ body, headers: { "content-type": type } });
    await expect(request.text()).rejects.toMatchObject({ status, detail: expect.stringContaining(cause) });
    await expect(request.json()).rejects.toMatchObject({ status });
  });
});
