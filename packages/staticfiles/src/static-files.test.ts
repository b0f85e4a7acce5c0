import { mkdirSync, mkdtempSync, renameSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compression, FileResponse, Mount, PlainTextResponse, Route, Starlace } from "starlace";
import { TestClient } from "starlace/testclient";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";
import { StaticFiles, type StaticFilesOptions } from "./index.ts";

let root = "";
const at = (name: string) => join(root, "public", name);

function write(files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(at(`${name}/..`), { recursive: true });
    writeFileSync(at(name), text);
  }
}

function serving(options: Partial<StaticFilesOptions> = {}): TestClient {
  return new TestClient(new StaticFiles({ directory: at(""), ...options }), {
    followRedirects: false,
    decompress: false,
  });
}

async function read(client: TestClient, path: string, headers = {}): Promise<string | number> {
  const response = await client.get(path, { headers });
  return response.status === 200 ? response.text() : response.status;
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "starlace-static-"));
  write({ "a.txt": "0123456789", "index.html": "home", "docs/index.html": "docs", "../secret.txt": "secret" });
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  rmSync(root, { recursive: true });
});

describe("the directory", () => {
  test("is a path, a file URL or a link", async () => {
    symlinkSync(at(""), join(root, "link"));
    for (const directory of [at(""), pathToFileURL(at("")), pathToFileURL(at("")).href, join(root, "link")]) {
      expect(await read(serving({ directory }), "/docs/index.html")).toBe("docs");
    }
  });

  test("must exist at the start", () => {
    expect(() => serving({ directory: at("gone") })).toThrow(/gone does not exist/);
    expect(() => serving({ directory: at("a.txt") })).toThrow("is not a directory");
    expect(() => serving({ directory: "" })).toThrow("an empty string");
    expect(() => new StaticFiles("public" as never)).toThrow("needs { directory }");
  });

  test("may be made later with checkDir off", async () => {
    const client = serving({ directory: at("later"), checkDir: false });
    await expect(client.get("/b.txt")).rejects.toThrow("does not exist");
    write({ "later/b.txt": "b" });
    expect(await read(client, "/b.txt")).toBe("b");
  });

  test("takes no part in the lifespan, and refuses a WebSocket", async () => {
    const client = await TestClient.start(new StaticFiles({ directory: at("") }));
    await expect(client.websocketConnect("/a.txt")).rejects.toMatchObject({ response: { status: 403 } });
    await client.close();
  });

  test("leaves a 404 to the application's handler", async () => {
    const app = new Starlace({
      routes: [new Mount("/static", new StaticFiles({ directory: at("") }))],
      exceptionHandlers: { 404: () => new PlainTextResponse("ours", { status: 404 }) },
    });
    expect(await (await new TestClient(app).get("/static/gone")).text()).toBe("ours");
  });

  test.each(["/api/shop/", "/shop/"])(
    "in a sub-application, an asset's URL has the root path once: %s",
    async (path) => {
      const shop = new Starlace({
        routes: [
          new Route("/", (request) => new PlainTextResponse(request.urlFor("static", { path: "a.txt" }).path)),
          new Mount("/static", new StaticFiles({ directory: at("") }), { name: "static" }),
        ],
      });
      const client = new TestClient(new Starlace({ routes: [new Mount("/shop", shop)] }), { rootPath: "/api" });
      expect(await read(client, path)).toBe("/api/shop/static/a.txt");
      expect(await read(client, `${path}static/a.txt`)).toBe("0123456789");
    },
  );
});

describe("what is hidden", () => {
  beforeEach(() => write({ ".env": "e", ".git/config": "c", ".well-known/a": "a", ".well-known/.b": "b" }));

  test.each(["/.env", "/%2Eenv", "/.git/config", "/.well-known/.b"])("%s is served only when asked", async (path) => {
    expect(await read(serving({ fallback: "index.html" }), path)).toBe(404);
    expect(await read(serving({ dotfiles: true }), path)).toHaveLength(1);
  });

  test(".well-known is served", async () => {
    expect(await read(serving(), "/.well-known/a")).toBe("a");
  });

  test("no link leads to a dotfile or outside, not as an index, a twin or a 404 page", async () => {
    symlinkSync(".env", at("env.txt"));
    mkdirSync(at("linked"));
    for (const name of ["linked/index.html", "a.txt.gz", "404.html"]) symlinkSync(at("../secret.txt"), at(name));
    const client = serving({ html: true, precompressed: true, dotfiles: false });
    expect(await read(client, "/env.txt")).toBe(404);
    expect(await (await client.get("/linked/")).text()).toBe("Not Found");
    expect(await read(client, "/a.txt", { "accept-encoding": "gzip" })).toBe("0123456789");
  });

  test("a link's type comes from its own name, and a loop is a 404", async () => {
    symlinkSync("a.txt", at("site.css"));
    symlinkSync("loop", at("loop"));
    expect((await serving().get("/site.css")).headers.get("content-type")).toBe("text/css; charset=utf-8");
    expect(await read(serving(), "/loop")).toBe(404);
  });
});

test("the redirect to a directory's slash keeps the query and never names a host", async () => {
  const response = await serving({ html: true }).get("/docs?a=1");
  expect([response.status, response.headers.get("location")]).toEqual([307, "/docs/?a=1"]);
  expect((await serving({ html: true }).get("http://testserver//docs")).headers.get("location")).toBe("/docs");
});

describe("a single-page fallback", () => {
  test("answers pages, but not missing assets", async () => {
    const client = serving({ fallback: "index.html" });
    expect(await read(client, "/")).toBe("home");
    expect(await read(client, "/v1.2/tasks/7")).toBe("home");
    expect(await read(client, "/a.txt")).toBe("0123456789");
    expect(await read(client, "/app.js")).toBe(404);
    expect(await read(client, "/users/ada.lovelace", { accept: "text/html,*/*" })).toBe("home");
    expect((await client.get("/app.js")).headers.get("vary")).toBe("Accept");
  });

  test("is revalidated, however long the assets are kept", async () => {
    const client = serving({ fallback: "index.html", cacheControl: "max-age=31536000" });
    expect((await client.get("/tasks")).headers.get("cache-control")).toBe("no-cache");
    expect((await client.get("/a.txt")).headers.get("cache-control")).toBe("max-age=31536000");
  });

  test.each(["gone.html", "../secret.txt", "docs"])("cannot be %s", (fallback) => {
    expect(() => serving({ fallback })).toThrow("fallback");
  });
});

test("cacheControl is asked by path, and is on a 304 but not on a 404 page", async () => {
  write({ "404.html": "gone" });
  const client = serving({ html: true, cacheControl: (path) => (path === "a.txt" ? undefined : `for=${path}`) });
  const control = async (path: string, headers = {}) =>
    (await client.get(path, { headers })).headers.get("cache-control");
  expect(await control("/docs/")).toBe("for=docs/index.html");
  expect(await control("/docs/", { "if-none-match": "*" })).toBe("for=docs/index.html");
  expect(await control("/a.txt")).toBeNull();
  expect(await control("/gone")).toBeNull();
});

describe("precompressed files", () => {
  beforeEach(() => {
    write({ "app.js": "plain", "app.js.br": "br", "app.js.gz": "gz", "only.js.gz": "gz" });
    for (const name of ["app.js.br", "app.js.gz"]) utimesSync(at(name), 1000, 1000);
    vi.setSystemTime(Date.now() + 60_000);
  });

  test("go by the client's preference, each with the original's type and its own tag", async () => {
    const client = serving({ precompressed: true });
    const tags = new Set();
    const cases = [
      ["gzip, br", "br", "br"],
      ["br;q=0.5, gzip", "gzip", "gz"],
      ["br;q=0", null, "plain"],
    ] as const;
    for (const [accepted, encoding, body] of [...cases, ...cases]) {
      const response = await client.get("/app.js", { headers: { "accept-encoding": accepted } });
      expect([response.headers.get("content-encoding"), await response.text()]).toEqual([encoding, body]);
      expect(response.headers.get("content-type")).toBe("text/javascript; charset=utf-8");
      expect(response.headers.get("vary")).toBe("Accept-Encoding");
      const etag = `${response.headers.get("etag")}`;
      expect(await read(client, "/app.js", { "accept-encoding": accepted, "if-none-match": etag })).toBe(304);
      tags.add(etag);
    }
    expect(tags.size).toBe(3);
  });

  test("are not used unasked, for a range, or without their original", async () => {
    const headers = { "accept-encoding": "gzip" };
    const client = serving({ precompressed: true });
    expect(await read(serving(), "/app.js", headers)).toBe("plain");
    expect(await (await client.get("/app.js", { headers: { ...headers, range: "bytes=0-1" } })).text()).toBe("pl");
    expect(await read(client, "/only.js", headers)).toBe(404);
  });

  test("are not compressed again", async () => {
    const app = new Mount("", new StaticFiles({ directory: at(""), precompressed: true }), {
      middleware: [compression({ minimumSize: 0 })],
    });
    expect(await read(new TestClient(app, { decompress: false }), "/app.js", { "accept-encoding": "gzip" })).toBe("gz");
  });
});

describe("a file that was served before", () => {
  const age = () => vi.setSystemTime(Date.now() + 60_000);
  const countReads = () => vi.spyOn(FileResponse.prototype, "handle");

  test("is answered alike from memory, to GET and to HEAD", async () => {
    age();
    const [client, reads] = [serving({ cacheControl: "max-age=60" }), countReads()];
    const first = await client.get("/a.txt");
    const [second, head] = [await client.get("/a.txt"), await client.head("/a.txt")];
    expect(reads).toHaveBeenCalledTimes(1);
    expect([...second.headers]).toEqual([...first.headers]);
    expect([...head.headers]).toEqual([...first.headers]);
    expect([await second.text(), await head.text(), head.headers.get("content-length")]).toEqual([
      "0123456789",
      "",
      "10",
    ]);
  });

  test("is read again while it is so new that a change might not show", async () => {
    vi.setSystemTime(statSync(at("a.txt")).ctimeMs + 1000);
    const [client, reads] = [serving(), countReads()];
    await client.get("/a.txt");
    await client.get("/a.txt");
    expect(reads).toHaveBeenCalledTimes(2);
  });

  test("gives way to others at maxMemory", async () => {
    age();
    const [client, reads] = [serving({ maxMemory: 1500 }), countReads()];
    for (const path of ["/a.txt", "/index.html", "/index.html", "/a.txt"]) await client.get(path);
    expect(reads).toHaveBeenCalledTimes(3);
  });

  test("is not stale after an edit that keeps its size and modification time", async () => {
    utimesSync(at("a.txt"), 1000, 1000);
    age();
    const client = serving();
    await read(client, "/a.txt");
    const { ctimeMs } = statSync(at("a.txt"));
    while (statSync(at("a.txt")).ctimeMs === ctimeMs) {
      write({ "a.txt": "abcdefghij" });
      utimesSync(at("a.txt"), 1000, 1000);
    }
    expect(await read(client, "/a.txt")).toBe("abcdefghij");
  });

  test("is gone once it is deleted, or its folder has become a link to the outside", async () => {
    age();
    const client = serving();
    for (const path of ["/a.txt", "/docs/index.html"]) await read(client, path);
    rmSync(at("a.txt"));
    renameSync(at("docs"), at("../moved"));
    symlinkSync(at("../moved"), at("docs"));
    expect([await read(client, "/a.txt"), await read(client, "/docs/index.html")]).toEqual([404, 404]);
  });

  test("follows a deployment that points the directory's link elsewhere", async () => {
    write({ "../next/docs/index.html": "next" });
    age();
    const directory = join(root, "current");
    symlinkSync(at(""), directory);
    const client = serving({ directory });
    expect(await read(client, "/docs/index.html")).toBe("docs");
    rmSync(directory);
    symlinkSync(join(root, "next"), directory);
    expect(await read(client, "/docs/index.html")).toBe("next");
  });
});

describe("a file whose modification time is pinned", () => {
  const pin = (files: Record<string, string>) => {
    write(files);
    for (const name of Object.keys(files)) utimesSync(at(name), 1, 1);
  };

  test.each(["a.txt", "a.txt.gz"])("gets a new tag when %s is replaced with as many bytes", async (name) => {
    const client = serving({ precompressed: true });
    const headers = { "accept-encoding": "gzip" };
    pin({ [name]: "old" });
    const etag = `${(await client.get("/a.txt", { headers })).headers.get("etag")}`;
    pin({ [name]: "new" });
    expect(await read(client, "/a.txt", { ...headers, "if-none-match": etag })).toBe("new");
    expect(await read(client, "/a.txt", { "if-range": etag, range: "bytes=1-" })).toEqual(expect.any(String));
  });

  test("is not taken for unchanged by its date alone", async () => {
    const client = serving();
    pin({ "a.txt": "old" });
    const date = `${(await client.get("/a.txt")).headers.get("last-modified")}`;
    pin({ "a.txt": "new" });
    expect(await read(client, "/a.txt", { "if-modified-since": date })).toBe("new");
    expect(await read(client, "/a.txt", { "if-range": date, range: "bytes=1-" })).toBe("new");
  });

  test("has the tag that a replica gives the same bytes", async () => {
    pin({ "../replica/a.txt": "0123456789" });
    const tagOf = async (client: TestClient) => (await client.get("/a.txt")).headers.get("etag");
    expect(await tagOf(serving({ directory: at("../replica") }))).toBe(await tagOf(serving()));
  });
});

test.each([
  ["UTF-8", Buffer.from("café"), "text/csv; charset=utf-8"],
  ["UTF-8 with a character across two reads", Buffer.from(`${"a".repeat(2 ** 20 - 1)}é`), "text/csv; charset=utf-8"],
  ["windows-1252", Buffer.from("café", "latin1"), "text/csv"],
  ["windows-1252 only at its end", Buffer.from(`${"a".repeat(2 ** 20 + 5)}é`, "latin1"), "text/csv"],
  ["UTF-16", Buffer.from("\uFEFFcafe", "utf16le"), "text/csv"],
  ["UTF-16 without a mark", Buffer.from("cafe", "utf16le"), "text/csv"],
])("text in %s has a true charset or none, also from memory and as a twin", async (_, bytes, type) => {
  writeFileSync(at("a.csv"), bytes);
  write({ "a.csv.gz": "gz" });
  vi.setSystemTime(Date.now() + 60_000);
  const client = serving({ precompressed: true });
  for (const accepted of ["identity", "identity", "gzip"]) {
    const response = await client.get("/a.csv", { headers: { "accept-encoding": accepted } });
    await response.arrayBuffer();
    expect(response.headers.get("content-type")).toBe(type);
  }
});

test("a switch that is given as text is a warning", () => {
  const warnings = collectWarnings();
  new StaticFiles({ directory: root, dotfiles: "allow" });
  expect(warnings).toEqual([expect.stringContaining("dotfiles is true or false")]);
});
