import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { createScope, Mount, PlainTextResponse, Route, type SentMessage, Starlace } from "starlace";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { StaticFiles } from "./index.ts";

const GUARDED = ["private/a.txt", "private/index.html", "private/deep/é b.txt", "docs/draft.txt"];
const OPEN = ["a.txt", "docs/é b.txt"];

const root = mkdtempSync(join(tmpdir(), "starlace-spelling-"));
afterAll(() => rmSync(root, { recursive: true }));
for (const name of [...GUARDED, ...OPEN]) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), `file ${name}`);
}

function site(prefix: string): Starlace {
  const refuse = new PlainTextResponse("refused", { status: 403 });
  return new Starlace({
    routes: [
      new Mount(`${prefix}/private`, refuse),
      new Route(`${prefix}/docs/draft.txt`, () => refuse),
      new Mount(prefix, new StaticFiles({ directory: root, html: true })),
    ],
  });
}

/** Sends the target as it is spelled, which a client that parses URLs would not. */
async function get(app: Starlace, target: string, rootPath = "") {
  const request = { type: "http", method: "GET", scheme: "http", httpVersion: "1.1", rootPath, target } as const;
  const scope = createScope({ ...request, headers: [], client: null, server: null, state: undefined });
  const sent: SentMessage[] = [];
  await app.handle(
    scope,
    () => new Promise(() => {}),
    (message) => void sent.push(message),
  );
  const [start, content] = sent as [{ status: number; headers: [string, string][] }, { body: string }];
  return {
    status: start.status,
    location: new Map(start.headers).get("location"),
    body: `${Buffer.from(content.body)}`,
  };
}

async function follow(app: Starlace, target: string, hops = 3): Promise<string> {
  const { location, body } = await get(app, target);
  if (location === undefined) return body;
  expect(location).toMatch(/^\/(?![/\\])/);
  expect(hops).toBeGreaterThan(0);
  return follow(app, location, hops - 1);
}

const HARMLESS = ["/", "/", "//", "/./", "/%2e/", "/x/../", "/x/%2E%2e/", "/x//.././"];
const escaped = (text: string) => Buffer.from(text).toString("hex").replace(/../g, "%$&");

function spellings(names: string[], separators: string[], endings: string[]): fc.Arbitrary<[string, string]> {
  return fc.constantFrom(...names).chain((name) => {
    const pieces = name
      .split("/")
      .flatMap((segment) => [
        fc.constantFrom(...separators),
        fc.constantFrom(encodeURIComponent(segment), escaped(segment)),
      ]);
    return fc.tuple(...pieces, fc.constantFrom(...endings)).map((parts): [string, string] => [name, parts.join("")]);
  });
}

test.each(["/files", ""])("under %j, no spelling gets a file that its plain spelling is refused", async (prefix) => {
  const app = site(prefix);
  const separators = [...HARMLESS, ...HARMLESS, "%2f", "\\", "%5c", "/..%2f", "/;/", "/private/../"];
  const endings = ["", "", "/", "//", "/.", "/x/..", "/..", "%00", "%20", ".", "?a=/"];
  await fc.assert(
    fc.asyncProperty(spellings(GUARDED, separators, endings), async ([, path]) => {
      expect(GUARDED.map((name) => `file ${name}`)).not.toContain(await follow(app, prefix + path));
    }),
  );
});

test("every harmless spelling of an open file leads to it", async () => {
  const app = site("/files");
  await fc.assert(
    fc.asyncProperty(spellings(OPEN, HARMLESS, ["", "/", "/."]), async ([name, path]) => {
      expect(await follow(app, `/files${path}`)).toBe(`file ${name}`);
    }),
  );
});

test.each([
  ["/files//private/a.txt?v=1", "", "/files/private/a.txt?v=1"],
  ["/files/docs/%2e%2e/private/", "", "/files/private/"],
  ["/files/./missing%20file", "/api", "/api/files/missing%20file"],
  ["/files/docs/..", "", "/files/"],
  ["/files/docs/draft.txt/", "", "/files/docs/draft.txt"],
])("%s below the root path %j is a 307 to %s", async (target, rootPath, location) => {
  expect(await get(site("/files"), target, rootPath)).toMatchObject({ status: 307, location });
});

test.runIf(process.platform === "linux")("where the file system ignores case, another case is a 404", async () => {
  // A link shows what such a file system does: the name opens, and realpath gives the true one.
  symlinkSync("private", join(root, "PRIVATE"));
  Object.defineProperty(process, "platform", { value: "darwin" });
  onTestFinished(() => void Object.defineProperty(process, "platform", { value: "linux" }));
  const app = site("/files");
  expect((await get(app, "/files/PRIVATE/a.txt")).status).toBe(404);
  expect(await follow(app, "/files/docs/%C3%A9%20b.txt")).toBe("file docs/é b.txt");
});
