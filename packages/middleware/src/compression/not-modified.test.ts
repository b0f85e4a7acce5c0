import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Mount, PlainTextResponse, Response, Route, Starlace } from "starlace";
import { StaticFiles } from "starlace/staticfiles";
import { TestClient } from "starlace/testclient";
import { afterAll, expect, test } from "vitest";
import { compression } from "./index.ts";

const directory = mkdtempSync(join(tmpdir(), "starlace-304-"));
afterAll(() => rmSync(directory, { recursive: true }));
for (const [name, size] of [
  ["big.txt", 5000],
  ["small.txt", 5],
  ["big.png", 5000],
])
  writeFileSync(join(directory, name), "a".repeat(size));

function byHand(request) {
  const headers = { etag: '"1"' };
  if (request.headers.has("if-none-match")) return new Response(null, { status: 304, headers });
  return new PlainTextResponse("a".repeat(5000), { headers });
}

const routes = [new Route("/by-hand", byHand), new Mount("", new StaticFiles({ directory }))];
const client = new TestClient(new Starlace({ middleware: [compression()], routes }));

test.each([
  ["/big.txt", "gzip", true, "Accept-Encoding"],
  ["/big.txt", "identity", false, "Accept-Encoding"],
  ["/small.txt", "gzip", false, null],
  ["/big.png", "gzip", false, null],
  ["/by-hand", "br", true, "Accept-Encoding"],
  ["/by-hand", "identity", false, "Accept-Encoding"],
])("the 304 for %s under %s has the ETag and Vary of its 200", async (path, encoding, isWeak, vary) => {
  const get = (more) => client.get(path, { headers: { "accept-encoding": encoding, ...more } });
  const { headers } = await get();
  const tag = headers.get("etag");
  expect([tag.startsWith("W/"), headers.get("vary")]).toEqual([isWeak, vary]);
  const modified = headers.get("last-modified");
  for (const condition of [{ "if-none-match": tag }, ...(modified ? [{ "if-modified-since": modified }] : [])]) {
    const again = await get(condition);
    expect([again.status, again.headers.get("etag"), again.headers.get("vary")]).toEqual([304, tag, vary]);
  }
});
