import { MutableHeaders } from "@starlace/datastructures";
import { isStrayPromise, kindOf } from "@starlace/types";
import { isResponse, Response } from "./response.ts";
import { StreamingResponse } from "./streaming-response.ts";

/** What an endpoint or a handler may return. */
export type AnyResponse = Response | globalThis.Response;

const HOP_BY_HOP = ["connection", "keep-alive", "proxy-connection", "te", "trailer", "transfer-encoding", "upgrade"];
const DECODED_BY_FETCH = /^(?:x-gzip|gzip|deflate|br)$/i;

function fetchDecodes(coding: string): boolean {
  // Node's fetch learnt zstd with version 7.11 of undici; every other runtime has it.
  const [major = 0, minor = 0] = (globalThis.process?.versions?.undici ?? "7.11").split(".").map(Number);
  return (
    DECODED_BY_FETCH.test(coding) || (coding.toLowerCase() === "zstd" && (major > 7 || (major === 7 && minor >= 11)))
  );
}

function fromStandard(response: globalThis.Response, source: string): Response {
  if (response.bodyUsed) throw new TypeError(`${source} returned a standard Response whose body was already read.`);
  const headers = new MutableHeaders(response.headers);
  // A result of fetch() has a URL. Its headers describe another connection, and a body that has since been decoded.
  if (response.url) {
    for (const name of [...(headers.get("connection")?.split(",") ?? []), ...HOP_BY_HOP]) headers.delete(name.trim());
    const codings = headers.get("content-encoding")?.split(",");
    if (codings?.every((coding) => fetchDecodes(coding.trim()))) {
      headers.delete("content-encoding");
      headers.delete("content-length");
    }
  }
  const options = { status: response.status, headers };
  return response.body ? new StreamingResponse(response.body, options) : new Response(null, options);
}

/**
 * A Starlace or standard response as a Starlace one. Anything else is an error that blames `source`.
 *
 * @example
 * ```ts
 * import { toResponse } from "@starlace/responses";
 *
 * const response = toResponse(await fetch("https://rates.example/today"));
 * response.headers.delete("set-cookie");
 * ```
 */
export function toResponse(value: unknown, source = "A function"): Response {
  if (isResponse(value)) return value;
  // By tag, since libraries bring Response classes of their own.
  if (value instanceof globalThis.Response || Object(value)[Symbol.toStringTag] === "Response") {
    return fromStandard(value as globalThis.Response, source);
  }
  let fix = `Wrap it, as in new ${typeof value === "string" ? "PlainTextResponse" : "JSONResponse"}(value).`;
  if (value === undefined) fix = "Is a return missing?";
  if (value instanceof Error) fix = "Throw it instead.";
  if (isStrayPromise(value)) fix = "Await it first.";
  throw new TypeError(`${source} returned ${kindOf(value)} instead of a Response. ${fix}`);
}
