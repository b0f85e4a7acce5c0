import { decodeText } from "@starlace/datastructures";

const LATIN_1 = /^(?:iso-?8859-1|latin-?1|(?:us-)?ascii)$/;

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
