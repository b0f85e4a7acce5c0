import { advise, type Header } from "@starlace/types";
import { warnOfNames } from "./foreign-names.ts";
import { MultiDict, type MultiDictInit, toPairs, toText } from "./multi-dict.ts";

/** An object, pairs, or a Starlace or standard `Headers`. */
export type HeadersInit = MultiDictInit<string | number>;

const TOKEN = /^[!#$%&'*+.^_`|~0-9a-z-]+$/i;
const UNSENDABLE = /[^\t\x20-\x7e\x80-\xff]/;

/** An array that is used as it is, neither copied nor checked. */
class View {
  readonly raw: readonly Header[];

  constructor(raw: readonly Header[]) {
    this.raw = raw;
  }
}

function toHeader(name: string, value: string | number): Header {
  if (!TOKEN.test(name)) throw new TypeError(`${JSON.stringify(name)} is not a valid header name.`);
  const text = toText(name, value);
  if (UNSENDABLE.test(text)) {
    throw new TypeError(
      `The value of the ${name} header has a line break, a control character or a character outside Latin-1. ` +
        "Encode it first, for example with encodeURIComponent.",
    );
  }
  return [name.toLowerCase(), text];
}

/** Whether a `Vary` value has this name, or stands for all. */
function covers(vary: string, name: string): boolean {
  if (!vary.includes(name) && !vary.includes("*")) return false;
  return vary.split(",").some((item) => [name, "*"].includes(item.trim()));
}

/**
 * Immutable headers. Names are case-insensitive and may repeat.
 *
 * @example
 * ```ts
 * import { Headers } from "@starlace/datastructures";
 *
 * const headers = new Headers({ "Content-Type": "text/csv" });
 * headers.get("content-type"); // "text/csv"
 * ```
 */
export class Headers extends MultiDict<string> {
  static {
    /* @__PURE__ */ advise(() => {
      const names = ["authorization", "content-type", "cookie", "host", "origin", "referer", "user-agent"];
      const fixes = names.map((name) => [name, `headers.get("${name}")`]);
      warnOfNames(Headers.prototype, "headers", Object.fromEntries(fixes));
    });
  }

  /** The `[lowerCaseName, value]` pairs, in order. */
  readonly raw: readonly Header[];

  constructor(init: HeadersInit = []) {
    const raw = init instanceof View ? init.raw : toPairs(init, toHeader);
    super(raw);
    this.raw = raw;
  }

  /** Reads the pairs of a scope or a message, without copying or checking them. */
  static view(raw: readonly Header[]): Headers {
    return new Headers(new View(raw) as never);
  }

  /** The header's first value, or `null`. */
  override get(name: string): string | null {
    for (const header of this.raw) if (header[0] === name) return header[1];
    const lowerCase = name.toLowerCase();
    return lowerCase === name ? null : this.get(lowerCase);
  }

  override getAll(name: string): string[] {
    return super.getAll(name.toLowerCase());
  }

  override has(name: string): boolean {
    return this.get(name) !== null;
  }

  mutableCopy(): MutableHeaders {
    return MutableHeaders.view([...this.raw]);
  }

  toStandard(): globalThis.Headers {
    return new globalThis.Headers(this.entries());
  }
}

/**
 * Headers that can change. A name or value that could not be sent is refused.
 *
 * @example
 * ```ts
 * import { MutableHeaders } from "@starlace/datastructures";
 *
 * const headers = new MutableHeaders();
 * headers.set("cache-control", "no-store");
 * headers.addVaryHeader("Cookie");
 * ```
 */
export class MutableHeaders extends Headers {
  declare readonly raw: Header[];

  /** Reads and changes the given array in place. */
  static override view(raw: Header[]): MutableHeaders {
    return new MutableHeaders(new View(raw) as never);
  }

  /** Replaces every header of this name, keeping the first one's place. */
  set(name: string, value: string | number): void {
    const header = toHeader(name, value);
    const first = this.raw.findIndex((other) => other[0] === header[0]);
    if (first === -1) return void this.raw.push(header);
    this.raw[first] = header;
    this.#deleteFrom(first + 1, header[0]);
  }

  /** Sets the header unless it is there, and returns its value. */
  setDefault(name: string, value: string | number): string {
    const present = this.get(name);
    if (present === null) this.append(name, value);
    return present ?? `${value}`;
  }

  append(name: string, value: string | number): void {
    this.raw.push(toHeader(name, value));
  }

  delete(name: string): void {
    this.#deleteFrom(0, name.toLowerCase());
  }

  /** Replaces the headers that `init` names and keeps the rest. */
  update(init: HeadersInit): void {
    const headers = toPairs(init, toHeader);
    for (const [name] of headers) this.delete(name);
    this.raw.push(...headers);
  }

  /** Adds a request header's name to `Vary`, once. */
  addVaryHeader(name: string): void {
    let present: string | undefined;
    for (const header of this.raw) if (header[0] === "vary") present = present ? `${present}, ${header[1]}` : header[1];
    if (present === undefined) this.append("vary", name);
    else if (!covers(present.toLowerCase(), name.toLowerCase())) this.set("vary", `${present}, ${name}`);
  }

  #deleteFrom(start: number, unwanted: string): void {
    for (let index = this.raw.length - 1; index >= start; index--) {
      if (this.raw[index]?.[0] === unwanted) this.raw.splice(index, 1);
    }
  }
}
