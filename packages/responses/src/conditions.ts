import type { Headers, MutableHeaders } from "@starlace/datastructures";
import type { Exchange } from "@starlace/types";

const CONTENT_HEADERS = ["content-type", "content-length", "content-encoding", "content-disposition"];

/** Image builds and npm give every file one time, from 1970 to 1985, which then says nothing about its content. */
const LATEST_PINNED = /* @__PURE__ */ Date.UTC(1986, 0);

function listsTag(list: string[], etag: string | null, { weak }: { weak: boolean }): boolean {
  const opaque = (tag: string) => (weak && tag.startsWith("W/") ? tag.slice(2) : tag);
  const tags = list.flatMap((value) => value.split(",")).map((tag) => tag.trim());
  return tags.some((tag) => tag === "*" || (etag !== null && opaque(tag) === opaque(etag) && (weak || tag[0] === '"')));
}

/** `NaN`, which fails every comparison, unless the header holds a date. */
function time(headers: Headers, name: string): number {
  const text = headers.get(name) ?? "";
  // Date.parse finds a date in almost any number, and takes asctime's form, which names no zone, for local time.
  if (!/\d\d:\d\d:\d\d/.test(text)) return Number.NaN;
  return Date.parse(/:\d\d \d{4}$/.test(text) ? `${text} GMT` : text);
}

/**
 * The status with which a request's preconditions answer it, if they do (RFC 9110, section 13.2.2).
 *
 * @category For package authors
 */
export function checkPreconditions(request: Headers, response: Headers): 304 | 412 | undefined {
  if (!request.raw.some(([name]) => name.startsWith("if-"))) return undefined;
  const [etag, modified] = [response.get("etag"), time(response, "last-modified")];
  const changed = request.has("if-match")
    ? !listsTag(request.getAll("if-match"), etag, { weak: false })
    : modified > time(request, "if-unmodified-since");
  if (changed) return 412;
  const fresh = request.has("if-none-match")
    ? listsTag(request.getAll("if-none-match"), etag, { weak: true })
    : modified > LATEST_PINNED && modified <= time(request, "if-modified-since");
  return fresh ? 304 : undefined;
}

/**
 * Turns a 200's headers into those of its 304. What they lose is noted in the exchange, for compression.
 *
 * @category For package authors
 */
export function omitContent(exchange: Exchange, headers: MutableHeaders, size: number): void {
  headers.set("content-length", size);
  exchange.omitted = { headers: headers.raw.filter(([name]) => CONTENT_HEADERS.includes(name)) };
  for (const name of CONTENT_HEADERS) headers.delete(name);
}

/** Whether the client's partial copy is of the current content, so that a range of it is of use. */
export function rangeStillApplies(request: Headers, response: Headers): boolean {
  const validator = request.get("if-range");
  if (validator === null) return true;
  if (validator === response.get("last-modified")) return time(response, "last-modified") > LATEST_PINNED;
  return !validator.startsWith("W/") && validator === response.get("etag");
}
