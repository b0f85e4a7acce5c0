import { mkdirSync, mkdtempSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { FileResponse, Mount, Route, Starlace } from "starlace";
import { StaticFiles } from "starlace/staticfiles";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { absoluteLocation, call } from "./bare-host.ts";
import { expected, loadVectors } from "./vectors.ts";

const { tree, mtime, cases } = loadVectors("files");
let root = "";

beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), "starlace-files-"));
  for (const { path, text, symlink } of tree) {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    if (symlink) symlinkSync(symlink, file);
    else {
      writeFileSync(file, text);
      utimesSync(file, mtime, mtime);
    }
  }
  // The files are then old enough to be kept in memory, so each case checks the remembered answer as well.
  vi.setSystemTime(Date.now() + 60_000);
});

afterAll(() => {
  vi.useRealTimers();
  rmSync(root, { recursive: true });
});

function build({ type, mount, directory, path, ...options }) {
  const route =
    type === "static"
      ? new Mount(mount, new StaticFiles({ directory: join(root, directory), ...options }))
      : new Route("/file", () => new FileResponse(join(root, path), options));
  return new Starlace({ routes: [route] });
}

function partsOf(body, boundary) {
  return `\r\n${body}`
    .split(`\r\n--${boundary}`)
    .slice(1, -1)
    .map((part) => ({
      contentType: /^content-type: (.*)$/im.exec(part)[1],
      contentRange: /^content-range: (.*)$/im.exec(part)[1],
      body: part.slice(part.indexOf("\r\n\r\n") + 4),
    }));
}

function describeAnswer({ status, headers, body }, request, wanted) {
  const [, multipart, boundary] = /^(multipart\/byteranges); boundary=(.*)/.exec(headers.get("content-type")) ?? [];
  const read = (name) => {
    if (name === "location") return absoluteLocation(headers.get(name), request);
    return (name === "content-type" && multipart) || headers.get(name);
  };
  return {
    status,
    headers: Object.fromEntries(Object.keys(wanted.headers).map((name) => [name, read(name)])),
    ...("body" in wanted && { body: `${body}` }),
    ...("parts" in wanted && { parts: partsOf(body, boundary) }),
  };
}

test.for(cases.map((vector) => [vector.id, vector]))("%s", async ([, vector]) => {
  const plain = { ...vector.request, method: "GET", headers: {} };
  const warm = build(vector.app);
  const { status, headers: validators } = await call(warm, plain);
  if (status === 200) expect(validators.get("etag")).toMatch(/^"[^"]+"$/);
  const fill = (value) =>
    JSON.parse(JSON.stringify(value), (_, text) =>
      typeof text === "string"
        ? text.replaceAll("$ETAG", validators.get("etag")).replaceAll("$LAST_MODIFIED", validators.get("last-modified"))
        : text,
    );

  const [request, wanted] = [fill(vector.request), fill({ headers: {}, ...expected(vector) })];
  for (const app of [build(vector.app), warm]) {
    expect(describeAnswer(await call(app, request), request, wanted)).toEqual(wanted);
  }
});
