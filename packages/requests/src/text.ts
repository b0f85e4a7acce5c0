import { decodeText } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";

/** A body as text. An unknown charset is a 415, and bytes that do not fit it a 400: nothing is guessed. */
export function decodeBody(bytes: Uint8Array, charset: string | undefined): string {
  try {
    return decodeText(bytes, charset);
  } catch (cause) {
    const detail = `${(cause as Error).message}. Send the body as UTF-8, or name its charset in Content-Type.`;
    throw new HTTPException(cause instanceof RangeError ? 415 : 400, { detail, cause });
  }
}

/** Decodes a piece of a form that was read as one byte per character. What does not fit the charset stays Latin-1. */
export function decodeFormText(binary: string, charset: string | undefined): string {
  const isPlainAscii = !/[\x80-\xff]/.test(binary) && (charset === undefined || charset === "utf-8");
  // A character past one byte shows that the part named its own charset and is decoded already.
  if (isPlainAscii || /[\u0100-\uffff]/.test(binary)) return binary;
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  try {
    return decodeText(bytes, charset);
  } catch {
    return binary;
  }
}
