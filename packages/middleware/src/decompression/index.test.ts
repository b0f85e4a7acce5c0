import { randomBytes } from "node:crypto";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { httpMiddleware, JSONResponse, Starlace } from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, test } from "vitest";
import { hosts } from "../../../../tests/hosts/hosts.ts";
import { decompression } from "./index.ts";

const CODINGS = [
  ["gzip", gzipSync],
  ["X-GZip", gzipSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
  ["br", brotliCompressSync],
  ["gzip, br", (data) => brotliCompressSync(gzipSync(data))],
  ["identity", (data) => Buffer.from(data)],
];

function appWith(options = {}) {
  return new Starlace({ middleware: [decompression()], ...options })
    .post("/json", async (request) => new JSONResponse(await request.json()))
    .post("/size", async (request) => new JSONResponse((await request.body()).length))
    .post("/ignore", () => new JSONResponse("ignored"))
    .post("/form", async (request) => {
      const form = await request.form();
      return new JSONResponse([form.get("a"), form.get("file")?.size]);
    });
}

const post = (coding, body, type = "application/json") => ({
  method: "POST",
  body,
  headers: { "content-encoding": coding, "content-type": type },
});
const byteByByte = (bytes) => ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte)));
const client = new TestClient(appWith());
const send = (path, { method, ...init }) => client.post(path, init);

describe.each(hosts)("on %s", (_name, start) => {
  test("JSON, forms and uploads arrive in every coding", async () => {
    const host = await start(appWith());
    const form = new FormData();
    form.set("a", "é");
    form.set("file", new File([randomBytes(100_000)], "a.bin"));
    const upload = new Response(form);
    const [type, multipart] = [upload.headers.get("content-type"), Buffer.from(await upload.arrayBuffer())];
    for (const [coding, pack] of CODINGS) {
      const answer = async (path, ...rest) => (await host.fetch(path, post(coding, ...rest))).json();
      expect(await answer("/json", pack('{"a":"é"}'))).toEqual({ a: "é" });
      expect(await answer("/form", pack("a=%C3%A9"), "application/x-www-form-urlencoded")).toEqual(["é", null]);
      expect(await answer("/form", pack(multipart), type)).toEqual(["é", 100_000]);
      expect(await answer("/ignore", pack("unread"))).toBe("ignored");
    }
    await host.close();
    expect(host.errors).toEqual([]);
  });

  test("the limit counts inflated bytes", async () => {
    const host = await start(appWith({ maxBodySize: 1000 }));
    const size = (length) => host.fetch("/size", post("gzip", gzipSync(Buffer.alloc(length))));
    expect(await (await size(1000)).json()).toBe(1000);
    expect((await size(1001)).status).toBe(413);
    expect(await (await size(20_000_000)).text()).toContain("maxBodySize");
    await host.close();
    expect(host.errors).toEqual([]);
  });
});

test.each(CODINGS)("%s that arrives a byte at a time is the same", async (coding, pack) => {
  expect(await (await send("/json", post(coding, byteByByte(pack("[1,2]"))))).json()).toEqual([1, 2]);
});

test.each(CODINGS.slice(0, -1))("damaged %s is a 400", async (coding, pack) => {
  const whole = pack(JSON.stringify({ text: "some text".repeat(20) }));
  const junk = Buffer.from("\xffjunk", "latin1");
  for (const bytes of [whole.subarray(0, -3), junk, Buffer.concat([whole, junk])]) {
    for (const body of [bytes, byteByByte(bytes)]) {
      const response = await send("/size", post(coding, body));
      expect([response.status, await response.text()]).toEqual([400, expect.stringMatching(/not valid \w+ data/)]);
    }
  }
});

test("gzip members that follow each other are one body, and no bytes are an empty one", async () => {
  const members = Buffer.concat([gzipSync("[1,"), gzipSync("2]")]);
  expect(await (await send("/json", post("gzip", members))).json()).toEqual([1, 2]);
  expect(await (await send("/size", post("gzip", ""))).json()).toBe(0);
});

test.each(["zstd", "gzip, compress", "gzip, gzip, gzip"])("%s is a 415 that says what is accepted", async (coding) => {
  const response = await send("/ignore", post(coding, "x"));
  expect([response.status, response.headers.get("accept-encoding")]).toEqual([415, "gzip, deflate, br"]);
});

test("endless data that inflates to nothing is refused", async () => {
  const emptyBlocks = Buffer.alloc(50_000, Buffer.from([0, 0, 0, 255, 255]));
  const body = new ReadableStream({ pull: (controller) => controller.enqueue(emptyBlocks) });
  const { method, ...init } = post("deflate", body);
  expect((await new TestClient(appWith({ maxBodySize: 1000 })).post("/size", init)).status).toBe(413);
});

test("a stream is inflated no faster than it is read", async () => {
  const app = appWith().post(
    "/first",
    async (request) => new JSONResponse((await request.stream().next()).value.length),
  );
  const { method, ...init } = post("gzip", gzipSync(Buffer.alloc(20_000_000)));
  expect(await (await new TestClient(app).post("/first", init)).json()).toBeLessThan(1_000_000);
});

test("a middleware outside reads the bytes as they were sent, and the endpoint the inflated ones", async () => {
  const packed = gzipSync("[1]");
  const signature = httpMiddleware(async (request, callNext) => {
    expect(Buffer.from(await request.body())).toEqual(packed);
    return callNext();
  });
  const { method, ...init } = post("gzip", packed);
  const app = appWith({ middleware: [signature, decompression()] });
  expect(await (await new TestClient(app).post("/json", init)).json()).toEqual([1]);
});
