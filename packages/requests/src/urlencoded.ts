import { decodeText, FormData, QueryParams } from "@starlace/datastructures";
import type { Limits } from "@starlace/types";
import { enforce, type FormUsage } from "./refusals.ts";
import { decodeBody, decodeFormText } from "./text.ts";

const [AMPERSAND, EQUALS] = [38, 61];

/** Counts before anything is built, so that a huge form is refused cheaply. */
function measure(bytes: Uint8Array, limits: Required<Limits>, usage: FormUsage): void {
  usage.maxBodySize = bytes.length;
  for (let start = 0, end = 0; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(AMPERSAND, start);
    if (end === -1) end = bytes.length;
    if (end === start) continue;
    const size = end - start - (bytes.subarray(start, end).includes(EQUALS) ? 1 : 0);
    usage.maxPartSize = Math.max(usage.maxPartSize, size);
    enforce(limits, "maxFields", ++usage.maxFields);
    enforce(limits, "maxPartSize", size);
  }
}

/** Gives a body whose escapes are in `charset` the UTF-8 escapes that the query parser reads. */
function transcodeEscapes(text: string, charset: string): string {
  // A multi-byte character's later bytes may be left unescaped, so a whole name or value is decoded at once.
  return text.replace(/[^&=]+/g, (piece) => {
    if (!piece.includes("%")) return piece;
    const binary = piece
      .replaceAll("+", " ")
      .replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    return encodeURIComponent(decodeFormText(binary, charset));
  });
}

function decodeLeniently(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return decodeText(bytes, "latin1");
  }
}

export function parseUrlencoded(
  bytes: Uint8Array,
  charset: string | undefined,
  limits: Required<Limits>,
  usage: FormUsage,
): FormData {
  measure(bytes, limits, usage);
  const isUnicode = charset === undefined || /^utf-?8$/.test(charset);
  const text = isUnicode ? decodeLeniently(bytes) : decodeBody(bytes, charset);
  return new FormData(new QueryParams(isUnicode || charset.startsWith("utf") ? text : transcodeEscapes(text, charset)));
}
