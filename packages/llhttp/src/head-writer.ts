import type { Header } from "@starlace/types";

const TOKEN = /^[!#$%&'*+.^_`|~0-9a-z-]+$/i;
const UNSENDABLE = /[^\t\x20-\x7e\x80-\xff]/;
const CLOSE = /(?:^|,)[ \t]*close[ \t]*(?:,|$)/i;
/** How many header names are remembered as checked. An app that makes names up must not fill the memory. */
const MAX_NAMES = 500;

/** A checked header name, and the value that it had last. Most values repeat, and then need no second check. */
interface Field {
  readonly name: string;
  value: string;
  line: string;
}

/** How a response is delimited, and whether its connection goes on. `HeadWriter.write` settles it. */
export interface Delimiting {
  /** Whether the client knows chunked bodies. */
  readonly mayChunk: boolean;
  hasLength: boolean;
  isChunked: boolean;
  isLast: boolean;
}

/** Turns statuses and headers into text. Every name and value passes a check here before it can reach the wire. */
export class HeadWriter {
  readonly #reasons = process.getBuiltinModule("node:http").STATUS_CODES;
  readonly #statusLines: string[] = [];
  readonly #fields = new Map<string, Field>();
  readonly #keepAlive: string;
  #date = "";
  #dateSecond = 0;

  constructor(keepAlive: string | undefined) {
    this.#keepAlive = `Connection: keep-alive\r\n${keepAlive ? `Keep-Alive: ${keepAlive}\r\n` : ""}`;
  }

  /** A final response's head. If it throws, `response` is unchanged. */
  write(status: number, headers: readonly Header[], hasContent: boolean, response: Delimiting): string {
    let text = this.#statusLine(status);
    let { isLast } = response;
    let hasLength = false;
    let hasDate = false;
    let keepAlive = this.#keepAlive;
    for (const header of headers) {
      const { name, value, line } = this.#field(header[0], header[1]);
      if (name === "content-length") hasLength = true;
      else if (name === "date") hasDate = true;
      else if (name === "keep-alive") keepAlive = "Connection: keep-alive\r\n";
      else if (name === "connection") {
        isLast ||= CLOSE.test(value);
        continue;
      } else if (name === "transfer-encoding") {
        if (value.toLowerCase() === "chunked") continue;
        throw new TypeError(`A response cannot set transfer-encoding to "${value}". Use content-encoding.`);
      }
      text += line;
    }
    // A 205 has no content, but unlike a 204 it has to say so.
    if (status === 205 && !hasLength) text += "content-length: 0\r\n";
    response.hasLength = hasLength;
    response.isChunked = hasContent && !hasLength && response.mayChunk;
    response.isLast = isLast || !(hasLength || response.mayChunk);
    if (!hasDate) text += this.#dateLine();
    text += response.isLast ? "Connection: close\r\n" : keepAlive;
    return text + (response.isChunked ? "Transfer-Encoding: chunked\r\n\r\n" : "\r\n");
  }

  hints(links: readonly string[]): string {
    return `${this.#statusLine(103)}${links.map((link) => `link: ${checkValue("link", link)}\r\n`).join("")}\r\n`;
  }

  /** The whole answer to a request that the app never gets. */
  refusal(status: number): string {
    return `${this.#statusLine(status)}${this.#dateLine()}Connection: close\r\nContent-Length: 0\r\n\r\n`;
  }

  #statusLine(status: number): string {
    const code = status | 0;
    this.#statusLines[code] ??= `HTTP/1.1 ${code} ${this.#reasons[code] ?? "unknown"}\r\n`;
    return this.#statusLines[code];
  }

  #dateLine(): string {
    const second = Math.floor(Date.now() / 1000);
    if (second !== this.#dateSecond) this.#date = `Date: ${new Date(second * 1000).toUTCString()}\r\n`;
    this.#dateSecond = second;
    return this.#date;
  }

  #field(name: string, value: string): Field {
    const field = this.#fields.get(name) ?? this.#addField(name);
    if (value !== field.value) {
      field.value = checkValue(field.name, value);
      field.line = lineOf(field);
    }
    return field;
  }

  #addField(name: string): Field {
    if (typeof name !== "string" || !TOKEN.test(name)) {
      throw new TypeError(`${JSON.stringify(name)} is not a valid header name.`);
    }
    const field = { name: name.toLowerCase(), value: "", line: "" };
    field.line = lineOf(field);
    if (this.#fields.size < MAX_NAMES) this.#fields.set(name, field);
    return field;
  }
}

function lineOf({ name, value }: Field): string {
  return `${name}: ${value}\r\n`;
}

function checkValue(name: string, value: string): string {
  // Converted once, so that what is checked is what is sent.
  const text = `${value}`;
  if (value !== undefined && !UNSENDABLE.test(text)) return text;
  throw new TypeError(
    `The value of the ${name} header is missing, or has a line break, a control character or a character outside Latin-1.`,
  );
}
