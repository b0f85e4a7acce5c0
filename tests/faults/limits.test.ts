import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { fetchOver, openSession, openSocket } from "../hosts/network.ts";
import { FILE_END, FILE_START, MULTIPART, spawnServer } from "./harness.ts";

const MiB = 1024 * 1024;
const URLENCODED = "application/x-www-form-urlencoded";
const FULL = process.env.FULL_LIMITS === "1";
const MAX_MULTIPART = FULL ? 1024 * MiB : 24 * MiB;

/** A body, as pieces: a number stands for that many bytes of filler. */
type Pieces = (string | number)[];

function* bytesOf(pieces: Pieces) {
  const filler = Buffer.alloc(MiB, "x");
  for (const piece of pieces) {
    if (typeof piece === "string") yield Buffer.from(piece);
    else for (let left = piece; left > 0; left -= MiB) yield filler.subarray(0, left);
  }
}

const part = (parameters = "") => `--b\r\nContent-Disposition: form-data; name="a"${parameters}\r\n\r\n`;
const END = "--b--\r\n";
const textFields = (size: number): Pieces => [
  ...Array.from({ length: 20 }, (_, index) => [part(), MiB / 2 + (index ? 0 : size - 10 * MiB), "\r\n"]).flat(),
  END,
];

/** What is limited, the limit's name, its default, the refusal, where to send it, and a body of a given measure. */
const LIMITS: [string, string, number, number, string, string, (measure: number) => Pieces][] = [
  ["a body in memory", "maxBodySize", 10 * MiB, 413, "/body", "text/plain", (size) => [size]],
  ["a JSON body", "maxBodySize", 10 * MiB, 413, "/json", "application/json", (size) => ['"', size - 2, '"']],
  ["a form's text", "maxBodySize", 10 * MiB, 413, "/form", MULTIPART, textFields],
  [
    "a multipart body",
    "maxMultipartSize",
    MAX_MULTIPART,
    413,
    "/form",
    MULTIPART,
    (size) => [FILE_START, size - FILE_START.length - FILE_END.length, FILE_END],
  ],
  ["multipart fields", "maxFields", 1000, 400, "/form", MULTIPART, (count) => [`${part()}1\r\n`.repeat(count), END]],
  ["urlencoded fields", "maxFields", 1000, 400, "/form", URLENCODED, (count) => [Array(count).fill("a=1").join("&")]],
  [
    "files",
    "maxFiles",
    1000,
    400,
    "/form",
    MULTIPART,
    (count) => [`${part('; filename="f"')}1\r\n`.repeat(count), END],
  ],
  ["a multipart field", "maxPartSize", MiB, 400, "/form", MULTIPART, (size) => [part(), size, FILE_END]],
  ["an urlencoded field", "maxPartSize", MiB, 400, "/form", URLENCODED, (size) => ["a=", size - "a".length]],
  [
    "JSON nesting",
    "maxJsonDepth",
    512,
    400,
    "/json",
    "application/json",
    (depth) => ["[".repeat(depth), "]".repeat(depth)],
  ],
];

describe.each(["node:http", "llhttp", "HTTP/2"])(
  "with a heap of 256 MB, over %s",
  { timeout: FULL ? 300_000 : 30_000 },
  (protocol) => {
    const uploads = mkdtempSync(join(tmpdir(), "limits-"));
    let server: Awaited<ReturnType<typeof spawnServer>>;
    let atRest: { descriptors: number; listeners: number[] };

    beforeAll(async () => {
      const lowered = FULL ? {} : { MAX_MULTIPART: `${MAX_MULTIPART}` };
      server = await spawnServer({
        // The loader then starts its compiler before the first count, and not for a module that a request loads.
        TSX_DISABLE_CACHE: "1",
        UPLOADS: uploads,
        ENGINE: protocol,
        HTTP2: protocol === "HTTP/2" ? "1" : "",
        ...lowered,
      });
      atRest = await server.held();
    });
    afterEach(async () => {
      if (server.child.exitCode !== null) return;
      await vi.waitFor(async () => {
        const { descriptors, timers, listeners } = await server.held();
        expect(descriptors).toBeLessThanOrEqual(atRest.descriptors);
        expect({ timers, listeners }).toEqual({ timers: [], listeners: atRest.listeners });
      }, 15_000);
      expect(readdirSync(uploads)).toEqual([]);
    });
    afterAll(() => {
      server.child.kill("SIGKILL");
      rmSync(uploads, { recursive: true });
    });

    async function ask(path: string, headers = {}, pieces?: Pieces): Promise<[number, string]> {
      const method = pieces ? "POST" : "GET";
      const body = pieces && Readable.from(bytesOf(pieces), { objectMode: false });
      if (protocol === "HTTP/2") {
        const session = openSession(server);
        const response = await fetchOver(session, path, { method, headers, body });
        return response
          .text()
          .then((text) => [response.status, text])
          .finally(() => session.destroy());
      }
      const sent = request(server.url + path, { method, headers, agent: false }).on("error", () => {});
      (body ?? Readable.from([])).pipe(sent);
      const [response] = await once(sent, "response");
      return response
        .toArray()
        .then((chunks) => [response.statusCode, chunks.join("")])
        .finally(() => sent.destroy());
    }

    describe.each(["declared", "chunked"])("and the length %s", (framing) => {
      test.each(LIMITS)(
        "%s is taken at %s and refused just past it",
        async (_what, name, limit, status, path, type, body) => {
          const send = (pieces: Pieces) => {
            const length = pieces.reduce<number>((sum, piece) => sum + (piece.length ?? piece), 0);
            return ask(
              path,
              { "content-type": type, ...(framing === "declared" && { "content-length": length }) },
              pieces,
            );
          };
          expect(await send(body(limit))).toEqual([200, expect.any(String)]);
          expect(await send(body(limit + 1))).toEqual([status, expect.stringContaining(name)]);
        },
      );
    });

    test("a body without end is refused as soon as it passes the limit", async () => {
      expect((await ask("/body", {}, [Infinity]))[0]).toBe(413);
    });

    test("100 ranges are served, and 101 ignored", async () => {
      const range = (count) => `bytes=${Array.from({ length: count }, (_, index) => `${index * 3}-${index * 3}`)}`;
      expect((await ask("/file", { range: range(100) }))[0]).toBe(206);
      expect((await ask("/file", { range: range(101) }))[0]).toBe(200);
    });

    test.each([1, 2])(
      "a WebSocket message in %i frames is taken at 16 MiB, and is a 1009 just past it",
      async (frames) => {
        const socket = await openSocket(server, "/size");
        const send = (size: number) => {
          if (frames === 2) socket.send(new Uint8Array(MiB), { fin: false });
          socket.send(new Uint8Array(frames === 2 ? size - MiB : size));
        };
        send(16 * MiB);
        expect(`${(await once(socket, "message"))[0]}`).toBe(`${16 * MiB}`);
        send(16 * MiB + 1);
        expect(await socket.closed).toBe(1009);
      },
    );

    test("nothing was logged, and the process ends in good order", async () => {
      server.child.kill("SIGTERM");
      expect(await server.exited).toMatchObject({ code: 0, stderr: "" });
    });
  },
);
