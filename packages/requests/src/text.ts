import { decodeText } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";

const LATIN_1 = /^(?:iso-?8859-1|latin-?1|(?:us-)?ascii)$/;

/** Refuses a gzipped body by its real fault, which would otherwise show up as bad text. */
export function refuseCompressed(bytes: Uint8Array): void {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return;
  const detail = "The request body is compressed with gzip. Send it uncompressed.";
  throw new HTTPException(415, { detail, headers: { "accept-encoding": "identity" } });
}

/** A body as text. An unknown charset is a 415, and bytes that do not fit it a 400: nothing is guessed. */
export function decodeBody(bytes: Uint8Array, charset: string | undefined): string {
  try {
    return decodeText(bytes, charset);
  } catch (cause) {
    refuseCompressed(bytes);
    const detail = `${(cause as Error).message}. Send the body as UTF-8, or name its charset in Content-Type.`;
    throw new HTTPException(cause instanceof RangeError ? 415 : 400, { detail, cause });
  }
}

/** Decodes a piece of a form that was read as one byte per character. What does not fit the charset stays Latin-1. */
export function decodeFormText(binary: string, charset = "utf-8"): string {
  if (charset === "utf-8" ? !/[\x80-\xff]/.test(binary) : LATIN_1.test(charset)) return binary;
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  try {
    return decodeText(bytes, charset);
  } catch {
    return binary;
  }
}
