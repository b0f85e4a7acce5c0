import { decodeText, FormData, QueryParams } from "@starlace/datastructures";
import type { Limits } from "@starlace/types";
import { enforce, type FormUsage } from "../refusals.ts";
import { refuseGzip } from "../text.ts";
import { decodeFormText } from "./form-text.ts";

const [AMPERSAND, EQUALS] = [38, 61];
const BATCH = 8192;

/** Each field's name and value, counted as they are found, so that a huge form is refused cheaply. */
function split(bytes: Uint8Array, limits: Required<Limits>, usage: FormUsage): [Uint8Array, Uint8Array][] {
  const fields: [Uint8Array, Uint8Array][] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(AMPERSAND, start);
    if (end === -1) end = bytes.length;
    if (end === start) continue;
    const field = bytes.subarray(start, end);
    const equals = field.indexOf(EQUALS);
    const name = equals === -1 ? field : field.subarray(0, equals);
    const value = field.subarray(name.length + 1);
    usage.maxPartSize = Math.max(usage.maxPartSize, name.length + value.length);
    enforce(limits, "maxFields", ++usage.maxFields);
    enforce(limits, "maxPartSize", usage.maxPartSize);
    fields.push([name, value]);
  }
  return fields;
}

/** A name or value whose escapes are in `charset`. A character's later bytes may have been left unescaped. */
function decodeLegacy(bytes: Uint8Array, charset: string): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += BATCH) {
    text += String.fromCharCode(...bytes.subarray(start, start + BATCH));
  }
  const toByte = (_: string, hex: string) => String.fromCharCode(Number.parseInt(hex, 16));
  return decodeFormText(text.replaceAll("+", " ").replace(/%([0-9a-f]{2})/gi, toByte), charset);
}

function decodeUnicode(bytes: Uint8Array, charset: string | undefined): string {
  try {
    return decodeText(bytes, charset);
  } catch {
    refuseGzip(bytes);
    return decodeText(bytes, "latin1");
  }
}

/** HTML's way for a form to name its encoding, which a browser never puts into this kind's `Content-Type`. */
function namedCharset(fields: readonly [Uint8Array, Uint8Array][]): string | undefined {
  const field = fields.find(([name]) => name.length === 9 && String.fromCharCode(...name) === "_charset_");
  const charset = field && String.fromCharCode(...field[1].subarray(0, 40)).toLowerCase();
  try {
    return charset && new TextDecoder(charset).encoding.startsWith("utf") ? undefined : charset;
  } catch {
    return undefined;
  }
}

/** Reads a form as the WHATWG URL standard does, unless it declares a charset that is not Unicode. */
export function parseUrlencoded(
  bytes: Uint8Array,
  declared: string | undefined,
  limits: Required<Limits>,
  usage: FormUsage,
): FormData {
  usage.maxBodySize = bytes.length;
  const fields = split(bytes, limits, usage);
  const charset = declared ?? namedCharset(fields);
  if (!charset || charset.startsWith("utf")) return new FormData(new QueryParams(decodeUnicode(bytes, charset)));
  return new FormData(
    fields.map(([name, value]) => [decodeLegacy(name, charset), decodeLegacy(value, charset)] as const),
  );
}
