import { Duplex, type Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";

const DECODERS = new Map<string, () => Transform>([
  ["gzip", createGunzip],
  ["deflate", createInflate],
  ["br", createBrotliDecompress],
]);

/** The response with its body decoded as it arrives. As with `fetch`, the headers stay as they were sent. */
export function decompressed(response: Response): Response {
  const createDecoder = DECODERS.get(response.headers.get("content-encoding")?.toLowerCase() ?? "");
  // A range of an encoded file cannot be decoded by itself.
  if (!createDecoder || !response.body || response.status === 206) return response;
  return new Response(response.body.pipeThrough(Duplex.toWeb(createDecoder())), response);
}
