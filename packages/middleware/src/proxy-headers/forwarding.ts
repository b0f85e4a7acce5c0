import { type Headers, type IPAddress, parseIP } from "@starlace/datastructures";

/** What the proxies say of the connections that they accepted. Each list starts with the nearest proxy's word. */
export interface Forwarding {
  readonly for: readonly string[];
  readonly proto: readonly string[];
  readonly host: readonly string[];
}

const WITH_PORT = /^(?:\[([^\]]*)\]|([^:]*))(?::(?:(\d{1,5})|_[\w.-]+))?$/;

/** An address as proxies write it: bare, in brackets or with a port. */
export function parseNode(text: string): { address: IPAddress; port: number | null } | undefined {
  const [, bracketed, plain, digits] = WITH_PORT.exec(text) ?? [];
  const address = parseIP(bracketed ?? plain ?? text);
  const port = digits === undefined ? null : Number(digits);
  return address && (port ?? 0) <= 65535 ? { address, port } : undefined;
}

/** The items of an `X-Forwarded-*` header, the nearest proxy's first. */
export function readList(headers: Headers, name: string): string[] {
  return headers
    .getAll(name)
    .flatMap((value) => value.split(","))
    .map((item) => item.trim())
    .filter(Boolean)
    .reverse();
}

export function readXForwarded(headers: Headers): Forwarding {
  const list = (name: string) => readList(headers, name);
  return { for: list("x-forwarded-for"), proto: list("x-forwarded-proto"), host: list("x-forwarded-host") };
}

function isEscaped(text: string, index: number): boolean {
  let start = index;
  while (text[start - 1] === "\\") start--;
  return (index - start) % 2 === 1;
}

/** Splits outside quotes, from the end, so that a quote which the client left open cannot swallow a proxy's part. */
function splitBackwards(text: string, separator: string): string[] {
  const parts: string[] = [];
  let quoted = false;
  let end = text.length;
  for (let index = end - 1; index >= 0; index--) {
    if (text[index] === '"' && !isEscaped(text, index)) quoted = !quoted;
    if (text[index] !== separator || quoted) continue;
    parts.push(text.slice(index + 1, end));
    end = index;
  }
  return [...parts, text.slice(0, end)].map((part) => part.trim()).filter(Boolean);
}

function unquote(value: string): string {
  return value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1).replace(/\\(.)/g, "$1") : value;
}

/** Reads `Forwarded` (RFC 7239). What a proxy left out is an empty string, so that the lists stay in step. */
export function readForwarded(headers: Headers): Forwarding {
  const elements = splitBackwards(headers.getAll("forwarded").join(), ",").map((each) => splitBackwards(each, ";"));
  const list = (prefix: string) =>
    elements.map((pairs) => {
      const pair = pairs.find((each) => each.slice(0, prefix.length).toLowerCase() === prefix);
      return unquote(pair?.slice(prefix.length) ?? "");
    });
  return { for: list("for="), proto: list("proto="), host: list("host=") };
}
