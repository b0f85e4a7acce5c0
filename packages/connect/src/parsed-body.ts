import type { IncomingMessage } from "node:http";
import { MutableHeaders, parseContentType, toBytes } from "@starlace/datastructures";
import type { Header } from "@starlace/types";

/** A body that a parser has taken from the stream, as bytes again. */
export interface RestoredBody {
  readonly bytes: Uint8Array;
  /** Set when the bytes were made anew, and so are UTF-8 whatever the client sent. */
  readonly mediaType?: string;
  /** Why the client's body cannot be had again. */
  readonly refusal?: string;
}

/** A form's fields, with what `express.urlencoded({ extended: true })` nested in brackets again. */
function fieldsOf(name: string, value: unknown): [string, string][] {
  if (typeof value !== "object" || value === null) return [[name, `${value ?? ""}`]];
  const isRepeated = Array.isArray(value) && value.every((each) => typeof each !== "object");
  return Object.entries(value).flatMap(([key, each]) => fieldsOf(isRepeated ? name : `${name}[${key}]`, each));
}

function serialize(body: unknown, mediaType: string): string | undefined {
  if (typeof body === "string" || body === undefined) return body;
  if (/[/+]json$/.test(mediaType)) return JSON.stringify(body);
  if (mediaType !== "application/x-www-form-urlencoded") return undefined;
  return `${new URLSearchParams(Object.entries(Object(body)).flatMap(([name, value]) => fieldsOf(name, value)))}`;
}

/** The body of a request that Express's parsers have read: its bytes if they were kept, and else made from `req.body`. */
export function restoreBody(req: IncomingMessage & { body?: unknown; rawBody?: unknown }): RestoredBody | undefined {
  if (!req.readableEnded) return undefined;
  if (!req.readableDidRead) return { bytes: new Uint8Array() };
  const kept = [req.rawBody, req.body].find((each) => each instanceof Uint8Array);
  if (kept) return { bytes: kept };
  const { mediaType } = parseContentType(req.headers["content-type"] ?? null);
  try {
    const text = serialize(typeof req.rawBody === "string" ? req.rawBody : req.body, mediaType);
    return text === undefined ? undefined : { bytes: toBytes(text), mediaType };
  } catch (error) {
    // JSON.parse takes deeper nesting than JSON.stringify has stack for.
    if (error instanceof RangeError) return { bytes: new Uint8Array(), refusal: "The body is nested too deeply." };
    throw error;
  }
}

/** The request's headers, made true of a restored body. */
export function describeBody(original: readonly Header[], { bytes, mediaType }: RestoredBody): Header[] {
  const headers = new MutableHeaders(original);
  // The parsers inflate what they read.
  headers.delete("content-encoding");
  headers.delete("transfer-encoding");
  headers.set("content-length", `${bytes.length}`);
  if (mediaType && parseContentType(headers.get("content-type")).charset) {
    headers.set("content-type", `${mediaType}; charset=utf-8`);
  }
  return headers.raw;
}
