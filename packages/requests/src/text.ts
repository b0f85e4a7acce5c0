import { decodeText, type Headers, parseContentType } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";

/** Some clients put a charset or a transfer encoding in `Content-Encoding`. Neither changes the bytes. */
const UNCHANGED = /^\s*(?:identity|none|binary|[78]bit|utf-?8|iso-8859-1|(?:us-)?ascii)?\s*$/i;

function compressed(coding: string): HTTPException {
  const detail = `The request body is compressed with ${coding}. Send it uncompressed.`;
  return new HTTPException(415, { detail, headers: { "accept-encoding": "identity" } });
}

/** Text, JSON and forms start with an ASCII character and have no control characters, unlike compressed bytes. */
function looksLikeText(bytes: Uint8Array): boolean {
  return (bytes[0] ?? 0) < 128 && bytes.subarray(0, 64).every((byte) => byte > 31 || [9, 10, 13].includes(byte));
}

/**
 * Refuses a body whose `Content-Encoding` nothing has decoded. `replaced` is the start of a body that came through a
 * middleware, which may have decoded it and left the header.
 */
export function refuseEncoded(headers: Headers, replaced?: Uint8Array): void {
  if (!headers.has("content-encoding") || (replaced && looksLikeText(replaced))) return;
  const codings = headers.getAll("content-encoding").join().split(",");
  const coding = codings.find((each) => !UNCHANGED.test(each));
  if (coding) throw compressed(coding.trim());
}

/** Refuses a gzipped body that has no label by its real fault, which would otherwise show up as bad text. */
export function refuseGzip(bytes: Uint8Array): void {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw compressed("gzip");
}

export function charsetOf(contentType: string | null): string | undefined {
  return contentType?.includes(";") ? parseContentType(contentType).charset : undefined;
}

/** A body as text. An unknown charset is a 415, and bytes that do not fit it a 400: nothing is guessed. */
export function decodeBody(bytes: Uint8Array, charset: string | undefined): string {
  try {
    return decodeText(bytes, charset);
  } catch (cause) {
    refuseGzip(bytes);
    const detail = `${(cause as Error).message}. Send the body as UTF-8, or name its charset in Content-Type.`;
    throw new HTTPException(cause instanceof RangeError ? 415 : 400, { detail, cause });
  }
}
