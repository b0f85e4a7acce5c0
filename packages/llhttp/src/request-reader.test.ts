import { expect, test } from "vitest";
import { RequestReader } from "./request-reader.ts";
import { loadParsers } from "./wasm.ts";

const parsers = await loadParsers();

/** Each request's target and the pieces of its body, unless the text is refused. */
function read(text: string) {
  const reader = new RequestReader(parsers, 16_384, () => {});
  reader.feed(Buffer.from(text, "latin1"));
  const isRefused = reader.ending?.kind === "refusal";
  reader.free();
  const requests = reader.ready.map((request) => {
    const pieces: Uint8Array[] = [];
    request.open((piece) => !piece || pieces.push(piece) > 0);
    return { target: request.target, pieces };
  });
  return { requests, isRefused };
}

function* spellings(units: string[], length: number): Generator<string> {
  yield "";
  if (length > 0) for (const rest of spellings(units, length - 1)) for (const unit of units) yield unit + rest;
}

test("under no transfer coding does an offer's body pass for the next request", () => {
  const offer = "POST / HTTP/1.1\r\nHost: a\r\nConnection: upgrade\r\nUpgrade: h2c\r\nTransfer-Encoding:";
  const units = ["chunked", "chunk", "a", ",", ";", '"', " ", "\t", "\xa0", "\r\nTransfer-Encoding:"];
  const passed = [...spellings(units, 4)].filter((coding) => {
    const { requests, isRefused } = read(`${offer}${coding}\r\n\r\nGET /inside HTTP/1.1\r\nHost: a\r\n\r\n`);
    return !isRefused || requests.length > 0;
  });
  expect(passed).toEqual([]);
});

test("a small piece of a chunked body does not keep its padding in memory", () => {
  const chunk = `1;${"a".repeat(16_000)}\r\nx\r\n`;
  const { requests } = read(
    `POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n${chunk.repeat(3)}0\r\n\r\n`,
  );
  expect(requests[0].pieces.map(({ buffer }) => buffer.byteLength)).toEqual([1, 1, 1]);
});
