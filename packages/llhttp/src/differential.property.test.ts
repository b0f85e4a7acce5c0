import { connect } from "node:net";
import { setImmediate as turn } from "node:timers/promises";
import { type Server, serve } from "@starlace/server";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { llhttp } from "./index.ts";

// Both engines get the same bytes, split at different places. Whatever llhttp lets the app see, node:http does too.

interface Seen {
  head: unknown[];
  /** Set once the whole body has arrived. */
  body?: string;
}

/** What each client's requests looked like to the app, by the port it came from. */
const seen = new Map<number, Seen[]>();
const errors: unknown[] = [];
const servers: Server[] = [];

async function record(scope, receive, send) {
  if (scope.type !== "http") return;
  const request: Seen = { head: [scope.method, scope.rawPath, scope.queryString, scope.httpVersion, scope.headers] };
  seen.get(scope.client[1])?.push(request);
  let body = "";
  for (let more = true; more; ) {
    const message = await receive();
    if (message.type === "http.disconnect") return;
    body += Buffer.from(message.body).toString("latin1");
    more = message.moreBody;
  }
  request.body = body;
  send({ type: "http.response.start", status: 200, headers: [["content-length", "0"]] });
  await send({ type: "http.response.body" });
}

beforeAll(async () => {
  const options = { port: 0, logger: { error: (error) => errors.push(error) } };
  servers.push(await serve(record, options), await serve(record, { ...options, engine: llhttp }));
});
afterAll(() => Promise.all(servers.map((server) => server.close())));

/** Sends `text` cut at `cuts`, waits for `answers` of them, hangs up, and tells what the app saw. */
async function exchange({ port }: Server, text: string, cuts: number[], answers: number) {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true }).on("error", () => {});
  let received = "";
  const statuses = () => [...received.matchAll(/HTTP\/1\.1 ([2-5]\d\d) /g)].map((match) => Number(match[1]));
  socket.on("data", (data) => {
    received += data.toString("latin1");
  });
  const closed = new Promise((resolve) => socket.once("close", resolve));
  await new Promise((resolve) => socket.once("connect", resolve));
  const requests: Seen[] = [];
  const { localPort } = socket;
  seen.set(localPort, requests);
  const ends = [...cuts.map((cut) => cut % (text.length + 1)).sort((a, b) => a - b), text.length];
  for (const [index, end] of ends.entries()) {
    socket.write(text.slice(ends[index - 1] ?? 0, end), "latin1");
    // The server reads in one turn, and starts a batched request by the next.
    await turn().then(turn);
  }
  while (statuses().length < answers && !socket.destroyed) await turn();
  socket.end();
  await closed;
  seen.delete(localPort);
  return { requests, statuses: statuses() };
}

async function compare(text: string, cuts: number[][], answers = 0) {
  const ours = await exchange(servers[1], text, cuts[1], answers);
  const served = ours.statuses.filter((status) => status === 200).length;
  const theirs = await exchange(servers[0], text, cuts[0], Math.max(answers, served));
  const whole = (requests: Seen[]) => requests.filter(({ body }) => body !== undefined);
  expect(whole(ours.requests)).toEqual(whole(theirs.requests).slice(0, whole(ours.requests).length));
  if (whole(ours.requests).length < whole(theirs.requests).length) {
    // CONNECT is the one request that is refused without a status.
    expect(ours.statuses.at(-1) >= 400 || text.includes("CONNECT")).toBe(true);
  }
  expect(errors).toEqual([]);
  return { ours, theirs };
}

const textOf = (characters: string, maxLength: number, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength });
const header = fc
  .tuple(textOf("aAbZ-_9", 8, 1), fc.constantFrom(":", ": ", ":\t "), textOf('ab ,;="\t\xe9\xff', 30))
  .map(([name, colon, value]) => `X${name}${colon}${value}\r\n`);
const content = fc.oneof(textOf("ab0\r\n:\x00\xff", 40, 1), fc.constant("GET /inside HTTP/1.1\r\nHost: a\r\n\r\n"));
const chunk = fc
  .tuple(content, fc.constantFrom("", "", ";a", ";a=b", ';a="b c"'), fc.constantFrom("", "00"))
  .map(([data, extension, zeros]) => `${zeros}${data.length.toString(16)}${extension}\r\n${data}\r\n`);
const framedBody = fc.oneof(
  fc.constantFrom("\r\n", "Content-Length: 0\r\n\r\n"),
  content.map((data) => `Content-Length: ${data.length}\r\n\r\n${data}`),
  content.map((data) => `Expect: 100-continue\r\ncontent-length:${data.length} \r\n\r\n${data}`),
  fc
    .tuple(fc.constantFrom("chunked", "Chunked", "gzip, chunked"), fc.array(chunk), fc.array(header, { maxLength: 2 }))
    .map(
      ([coding, chunks, trailers]) =>
        `Transfer-Encoding: ${coding}\r\n\r\n${chunks.join("")}0\r\n${trailers.join("")}\r\n`,
    ),
);
const request = fc
  .tuple(
    fc.constantFrom("GET", "POST", "PUT", "HEAD", "DELETE", "OPTIONS", "PROPFIND"),
    fc.oneof(
      textOf("ab/%2F?&=.", 20).map((path) => `/${path}`),
      fc.constant("http://a/b?c"),
    ),
    fc.array(header, { maxLength: 4 }),
    framedBody,
  )
  .map(([method, target, headers, body]) => `${method} ${target} HTTP/1.1\r\nHost: a\r\n${headers.join("")}${body}`);
const special = fc.constantFrom(
  "GET /old HTTP/1.0\r\nConnection: keep-alive\r\n\r\n",
  "GET /offer HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: h2c\r\n\r\n",
);
const requests = fc.array(fc.oneof({ weight: 6, arbitrary: request }, special), { minLength: 1, maxLength: 4 });
const splits = fc.tuple(fc.array(fc.nat(), { maxLength: 8 }), fc.array(fc.nat(), { maxLength: 8 }));

const LINES = [
  ...["Content-Length: 3", "Content-Length: +3", "Content-Length: 3, 3", "Content-Length : 3", "Content-Length:"],
  ...[
    "Transfer-Encoding: chunked",
    "Transfer-Encoding: identity",
    "Transfer-Encoding:",
    "Transfer-Encoding: chunked, gzip",
  ],
  ...[" folded", "\tfolded", "X: a\r\n b", "X:\r\n b", "X: a\nY: b", "X: a\rY: b", "X", ": a", "X\x00: a", "X: \x7f"],
  ...["Connection: close", "Connection: not-close", "Expect: nothing", "Host: b", `X: ${"a".repeat(16_384)}`],
];
const lineEnds = (text: string) => [...text.matchAll(/\r\n/g)].map(({ index }) => index);
const splice = (text: string, at: number, length: number, added = "") =>
  text.slice(0, at) + added + text.slice(at + length);
const atLineEnd = (length: number, added: string) => (text: string, place: number) =>
  splice(text, lineEnds(text)[place % lineEnds(text).length] ?? 0, length, added);
const damage = fc.oneof(
  fc.constantFrom(...LINES).map((line) => atLineEnd(0, `\r\n${line}`)),
  fc.constantFrom("\n", "\r", "", " \r\n", "\r\r\n", "\r\n\r\n").map((ending) => atLineEnd(2, ending)),
  fc.constantFrom(`;${"a".repeat(17_000)}`, "f".repeat(17), ";a\nb").map((added) => atLineEnd(0, added)),
  textOf(" \t\r\n:;0fx\x00\x80", 2).map(
    (added) => (text: string, place: number) => splice(text, place % text.length, 1, added),
  ),
  fc.constant((text: string, place: number) => text.slice(0, 1 + (place % text.length))),
);

test("valid requests look the same on both engines, however they are split", () =>
  fc.assert(
    fc.asyncProperty(requests, splits, async (list, cuts) => {
      const { ours, theirs } = await compare(list.join(""), cuts, list.length);
      expect(ours.statuses).toEqual(list.map(() => 200));
      expect(ours).toEqual(theirs);
    }),
  ));

test("damaged requests look the same on both engines, or llhttp refuses them", { timeout: 600_000 }, () =>
  fc.assert(
    fc.asyncProperty(
      requests,
      fc.array(fc.tuple(damage, fc.nat()), { minLength: 1, maxLength: 3 }),
      splits,
      async (list, harms, cuts) => {
        await compare(
          harms.reduce((text, [harm, place]) => harm(text, place), list.join("")),
          cuts,
        );
      },
    ),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  ),
);

const POST = "POST / HTTP/1.1\r\nHost: a\r\n";
const CHUNKED = `${POST}Transfer-Encoding: chunked\r\n\r\n`;

test.each([
  ["a length and then a coding", `${POST}Content-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n`, 400],
  ["a coding and then a length", `${POST}Transfer-Encoding: chunked\r\nContent-Length: 5\r\n\r\n0\r\n\r\n`, 400],
  ["a length and an empty coding", `${POST}Transfer-Encoding:\r\nContent-Length: 1\r\n\r\na`, 400],
  ["two lengths", `${POST}Content-Length: 1\r\nContent-Length: 2\r\n\r\nab`, 400],
  [
    "a coding that is not chunked",
    `${POST}Connection: upgrade\r\nUpgrade: h2c\r\nTransfer-Encoding: gzip\r\n\r\n`,
    400,
  ],
  [
    "a tab after an offer's coding",
    `${POST}Connection: upgrade\r\nUpgrade: h2c\r\nTransfer-Encoding: chunked\t\r\n\r\n`,
    400,
  ],
  ["a tab after close", `${POST}Connection: close\t\r\n\r\n`, 400],
  ["chunks in HTTP/1.0", `${CHUNKED.replace("1.1", "1.0")}0\r\n\r\n`, 400],
  ["a bare line feed after the request line", "GET / HTTP/1.1\nHost: a\r\n\r\n", 400],
  ["a bare line feed after a header", `${POST}X: a\nY: b\r\n\r\n`, 400],
  ["a bare line feed after the headers", `${POST}\n`, 400],
  ["a bare line feed after a chunk's size", `${CHUNKED}1\na\r\n0\r\n\r\n`, 400],
  ["a bare line feed after a chunk", `${CHUNKED}1\r\na\n0\r\n\r\n`, 400],
  ["a folded header", `${POST}X: a\r\n b\r\n\r\n`, 400],
  ["a chunk size past 64 bits", `${CHUNKED}${"f".repeat(17)}\r\n`, 400],
  ["an oversized chunk extension", `${CHUNKED}1;${"a".repeat(17_000)}\r\na\r\n0\r\n\r\n`, 413],
  ["an oversized last chunk line", `${CHUNKED}0;${"a".repeat(17_000)}\r\n\r\n`, 413],
  ["a chunk size with endless zeros", `${CHUNKED}${"0".repeat(17_000)}1\r\na\r\n0\r\n\r\n`, 413],
  ["an oversized target", `GET /${"a".repeat(17_000)} HTTP/1.1\r\nHost: a\r\n\r\n`, 431],
  ["oversized trailers", `${CHUNKED}0\r\nX: ${"a".repeat(17_000)}\r\n\r\n`, 431],
  ["another version", "GET / HTTP/2.0\r\nHost: a\r\n\r\n", 505],
])("llhttp refuses %s, after it has answered the request before", async (_case, faulty, status) => {
  const text = `GET /before HTTP/1.1\r\nHost: a\r\n\r\n${faulty}GET /after HTTP/1.1\r\nHost: a\r\n\r\n`;
  for (const cuts of [[], [40, 70, 90, 100]]) {
    const { ours } = await compare(text, [cuts, cuts], 2);
    expect(ours.statuses).toEqual([200, status]);
    expect(ours.requests.filter(({ body }) => body !== undefined)).toHaveLength(1);
  }
});

test("a request that comes a byte at a time is the same", async () => {
  const text = `${POST}Empty:\r\nPadded: \t a b \r\nTransfer-Encoding: chunked\r\n\r\n2;x=y\r\nab\r\n0\r\nT: v\r\n\r\n`;
  const { ours, theirs } = await compare(text, [[], [...text].map((_, index) => index)], 1);
  expect(ours).toEqual(theirs);
  const headers = [
    ["host", "a"],
    ["empty", ""],
    ["padded", "a b"],
    ["transfer-encoding", "chunked"],
  ];
  expect(ours.requests).toEqual([{ head: ["POST", "/", "", "1.1", headers], body: "ab" }]);
});
