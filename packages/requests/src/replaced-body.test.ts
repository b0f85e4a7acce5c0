import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync, inflateSync } from "node:zlib";
import { Request } from "@starlace/requests";
import { Exchange } from "@starlace/types";
import { describe, expect, test } from "vitest";

const MULTIPART = { "content-type": "multipart/form-data; boundary=B" };
const URLENCODED = { "content-type": "application/x-www-form-urlencoded" };
const multipart = (content, file = "") =>
  `--B\r\nContent-Disposition: form-data; name="a"${file}\r\n\r\n${content}\r\n--B--`;

/** The request inside a middleware that changes each chunk. */
function through(outer, change = (body) => body, scope = outer.scope) {
  return new Request(scope, async () => {
    const message = await outer.receive();
    return { ...message, body: change(Buffer.from(message.body)) };
  });
}
const replacing = (from, to) => (body) => Buffer.from(`${body}`.replace(from, to));

describe("a middleware that replaces receive", () => {
  test.each([
    ["text", {}, "old", (request) => request.text()],
    ["JSON", {}, '"old"', (request) => request.json()],
    ["urlencoded form", URLENCODED, "a=old", async (request) => (await request.form()).get("a")],
    ["multipart form", MULTIPART, multipart("old"), async (request) => (await request.form()).get("a")],
  ])("is seen further in after the %s was read, and not further out", async (_, headers, body, read) => {
    const outer = Request.from({ headers, body });
    expect(await read(outer)).toBe("old");
    const inner = through(outer, replacing("old", "new"));
    expect([await read(inner), await read(outer)]).toEqual(["new", "old"]);
    expect(await read(new Request(inner.scope, inner.receive))).toBe("new");
    expect(await read(through(inner, replacing("new", "newer")))).toBe("newer");
  });

  test("may hand on a body that it has streamed", async () => {
    const outer = Request.from({ body: "old" });
    for await (const _ of outer.stream());
    const inner = new Request(outer.scope, async () => ({ type: "http.request", body: Buffer.from("new") }));
    expect(await inner.text()).toBe("new");
  });

  test("leaves the body readable further out afterwards, also where it was decoded", async () => {
    const outer = Request.from({ body: deflateSync("[1]"), headers: { "content-encoding": "deflate" } });
    await outer.form();
    const inner = through(outer, inflateSync, { ...outer.scope, headers: [] });
    expect([await inner.json(), await outer.json()]).toEqual([[1], [1]]);
  });

  test("takes no chunk from a read that is under way", async () => {
    const outer = Request.from({ body: ["a", "b", "c"] });
    expect(await Promise.all([outer.text(), through(outer).text()])).toEqual(["abc", "abc"]);
  });

  test("and only passes messages on shares a form that was too large to keep", async () => {
    const outer = Request.from({ headers: MULTIPART, body: multipart("x".repeat(2 ** 20 + 1), '; filename="a"') });
    const form = await outer.form();
    expect(await through(outer).form()).toBe(form);
    await Exchange.of(outer.scope).close();
  });

  test("says at once that a stream through another one took the body", async () => {
    const outer = Request.from({ body: "a" });
    for await (const _ of through(outer).stream());
    await expect(through(outer).text()).rejects.toThrow("already consumed by request.stream()");
  });
});

test("a middleware that corrects Content-Type is seen after the form was read", async () => {
  const outer = Request.from({ body: "a=1", headers: { "content-type": "text/plain" } });
  expect((await outer.form()).size).toBe(0);
  const inner = new Request({ ...outer.scope, headers: Object.entries(URLENCODED) }, outer.receive);
  expect((await inner.form()).get("a")).toBe("1");
});

describe.each([
  ["urlencoded", URLENCODED, "a=1", "form"],
  ["multipart", MULTIPART, multipart("1"), "form"],
  ["JSON", {}, '{"a":"1"}', "json"],
  ["text", {}, "a=1", "text"],
])("a %s body with a Content-Encoding", (_, type, text, read) => {
  const post = (coding, body) => Request.from({ body, headers: { ...type, "content-encoding": coding } });

  test.each([
    ["gzip", gzipSync],
    ["deflate", deflateSync],
    ["deflate", deflateRawSync],
    ["br", brotliCompressSync],
    ["identity, BR", brotliCompressSync],
  ])("is a 415 for %s, while its bytes can be read", async (coding, compress) => {
    for (const request of [post(coding, compress(text)), through(post(coding, compress(text)))]) {
      await expect(request[read]()).rejects.toMatchObject({ status: 415, detail: expect.stringMatching(/compressed/) });
      expect(Buffer.from(await request.body())).toEqual(compress(text));
    }
  });

  test("is read where the label changes nothing, or a middleware has decoded it", async () => {
    const plain = JSON.stringify(await Request.from({ body: text, headers: type })[read]());
    const decoded = through(post("deflate", deflateSync(text)), inflateSync);
    for (const request of [post("identity", text), post("UTF-8", text), decoded]) {
      expect(JSON.stringify(await request[read]())).toBe(plain);
    }
  });
});
