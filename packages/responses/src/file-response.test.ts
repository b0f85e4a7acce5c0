import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { pathToFileURL } from "node:url";
import { Exchange, FileResponse, Request, requestResponse } from "starlace";
import { TestClient } from "starlace/testclient";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";

const MODIFIED = "Tue, 14 Nov 2023 22:13:20 GMT";
const folder = mkdtempSync(`${tmpdir()}/file-response-`);
afterAll(() => rmSync(folder, { recursive: true }));

function create(name, content) {
  writeFileSync(`${folder}/${name}`, content);
  utimesSync(`${folder}/${name}`, 1_700_000_000.5, 1_700_000_000.5);
  return `${folder}/${name}`;
}
const digits = create("digits.txt", "0123456789");
const clientOf = (path = digits, options = {}) =>
  new TestClient(requestResponse(() => new FileResponse(path, options)));
const get = (headers, path) => clientOf(path).get("/", { headers });

test("a file is sent with its type, length and validators, and HEAD gets only those", async () => {
  const client = clientOf(pathToFileURL(digits));
  const [whole, head] = [await client.get("/"), await client.head("/")];
  expect(Object.fromEntries(head.headers)).toEqual({
    "accept-ranges": "bytes",
    "content-length": "10",
    "content-type": "text/plain; charset=utf-8",
    etag: whole.headers.get("etag"),
    "last-modified": MODIFIED,
  });
  expect([await whole.text(), await head.text()]).toEqual(["0123456789", ""]);
});

test.each([0, 256 * 1024, 256 * 1024 + 1, 1_000_000])("a file of %d bytes arrives whole", async (size) => {
  const content = randomBytes(size);
  const response = await get({}, create("json", content));
  expect(response.headers.get("content-type")).toBe("application/octet-stream");
  expect(Buffer.from(await response.arrayBuffer()).equals(content)).toBe(true);
});

test.each(["missing", "", "digits.txt/x", "a\0b", "a".repeat(300)])("no file is a 404 (%#)", async (name) => {
  expect((await get({}, `${folder}/${name}`)).status).toBe(404);
});

test.each([
  [{ filename: "a.csv", contentDispositionType: "inline" }, 'inline; filename="a.csv"'],
  [{ filename: "报告.csv" }, `attachment; filename="__.csv"; filename*=utf-8''%E6%8A%A5%E5%91%8A.csv`],
])("%j names the download and gives its type", async (options, header) => {
  const { headers } = await clientOf(digits, options).get("/");
  expect([headers.get("content-disposition"), headers.get("content-type")]).toEqual([
    header,
    "text/csv; charset=utf-8",
  ]);
});

test.each([
  [{ "if-none-match": '"x", W/ETAG' }, 304],
  [{ "if-none-match": '"stale"', "if-modified-since": MODIFIED }, 200],
  [{ "if-modified-since": MODIFIED }, 304],
  [{ "if-modified-since": "9999" }, 200],
  [{ "if-match": "ETAG", "if-unmodified-since": "Thu, 01 Jan 1970 00:00:00 GMT" }, 200],
  [{ "if-match": "W/ETAG" }, 412],
  [{ "if-unmodified-since": "Tue, 14 Nov 2023 22:13:19 GMT" }, 412],
  [{ "if-range": "ETAG", range: "bytes=0-0" }, 206],
  [{ "if-range": '"stale"', range: "bytes=0-0" }, 200],
  [{ range: "bytes=5-4" }, 400],
  [{ range: "bytes=10-" }, 416],
  [{ range: `bytes=${"0-0,".repeat(100)}` }, 206],
  [{ range: `bytes=${"0-0,".repeat(101)}` }, 200],
])("%j is answered with %d", async (headers, status) => {
  const etag = (await get()).headers.get("etag");
  const sent = Object.entries(headers).map(([name, value]) => [name, value.replace("ETAG", etag)]);
  expect((await get(sent)).status).toBe(status);
});

test("a date without a zone is GMT wherever the server is", async () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  onTestFinished(() => vi.unstubAllEnvs());
  expect((await get({ "if-modified-since": "Tue Nov 14 22:13:20 2023" })).status).toBe(304);
});

test("one range is a 206, and several a multipart body of the stated length", async () => {
  const one = await get({ range: "bytes=5-5" });
  expect([one.headers.get("content-range"), await one.text()]).toEqual(["bytes 5-5/10", "5"]);
  const many = await get({ range: "bytes=-1,0-1" });
  const boundary = many.headers.get("content-type").replace("multipart/byteranges; boundary=", "");
  const part = (range, text) =>
    `--${boundary}\r\nContent-Type: text/plain; charset=utf-8\r\nContent-Range: bytes ${range}/10\r\n\r\n${text}\r\n`;
  const body = `${part("0-1", "01")}${part("9-9", "9")}--${boundary}--\r\n`;
  expect([await many.text(), many.headers.get("content-length")]).toEqual([body, `${body.length}`]);
});

test("a file with another status ignores ranges and conditions", async () => {
  const response = await clientOf(digits, { status: 404 }).get("/", {
    headers: { range: "bytes=0-0", "if-none-match": "*" },
  });
  expect([response.status, await response.text()]).toEqual([404, "0123456789"]);
});

test("a file that shrinks while it is sent is an error, not a short body", async () => {
  const path = create("shrinking", new Uint8Array(1000));
  const { scope, receive } = Request.from();
  await expect(new FileResponse(path).handle(scope, receive, () => truncateSync(path, 10))).rejects.toThrow(
    "became shorter",
  );
});

test("reading stops when the client leaves", async () => {
  const { scope, receive } = Request.from();
  const send = vi.fn(({ body }) => body && Exchange.of(scope).abort());
  await new FileResponse(create("large", new Uint8Array(2_000_000))).handle(scope, receive, send);
  expect(send).toHaveBeenCalledTimes(2);
});
