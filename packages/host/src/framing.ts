import { allowsContent } from "@starlace/responses";
import type { Header, ResponseStartMessage } from "@starlace/types";

/**
 * Follows the messages of one response, and throws at the first that a real connection could not carry.
 *
 * @example
 * ```ts
 * import { Framing } from "@starlace/host";
 *
 * const framing = new Framing("GET");
 * framing.start({ type: "http.response.start", status: 200, headers: [["content-length", "5"]] });
 * framing.body(4, false); // throws: the body is shorter than its Content-Length
 * ```
 */
export class Framing {
  /** A host that could not send a start sets this back to `"waiting"`, so that a 500 can follow. */
  phase: "waiting" | "started" | "ended" = "waiting";
  /** `false` for HEAD, 204, 205 and 304, whose body messages the host drops. */
  hasContent = true;
  /** The declared Content-Length, or `NaN` without one. */
  length: number = Number.NaN;
  readonly #method: string;
  #sent = 0;

  constructor(method: string) {
    this.#method = method;
  }

  /** Checks a response's start, and returns the headers to send. */
  start({ status, headers = [] }: ResponseStartMessage): readonly Header[] {
    if (this.phase !== "waiting") throw new Error("The response has already started.");
    if (!(status >= 200 && status <= 599)) throw new RangeError(`A response's status is 200 to 599, not ${status}.`);
    const sent = status === 204 ? headers.filter(([name]) => name !== "content-length") : headers;
    this.length = declaredLength(sent);
    this.hasContent = allowsContent(status, this.#method);
    this.phase = "started";
    return sent;
  }

  /** Checks a piece of the body, of `size` bytes. A response without content ends with its first piece. */
  body(size: number, moreBody = false): void {
    if (this.phase === "waiting") throw new Error("A response's body cannot be sent before its start.");
    if (this.hasContent) {
      if (this.phase === "ended") throw new Error("The response has already ended.");
      const missing = this.length - this.#sent - size;
      if (missing < 0 || (missing > 0 && !moreBody)) {
        throw new Error(`The response's body is ${missing < 0 ? "longer" : "shorter"} than its Content-Length.`);
      }
      this.#sent += size;
    }
    if (!moreBody || !this.hasContent) this.phase = "ended";
  }

  /** Throws unless the response is whole. Call it when the app has returned and the client is still there. */
  checkEnded(): void {
    if (this.phase === "ended") return;
    throw new Error(`The app returned without ${this.phase === "waiting" ? "sending a" : "finishing its"} response.`);
  }
}

function declaredLength(headers: readonly Header[]): number {
  let length = Number.NaN;
  for (const header of headers) {
    if (header[0] !== "content-length") continue;
    const value = parseLength(`${header[1]}`.trim());
    if (Number.isNaN(value) || (length >= 0 && length !== value)) {
      throw new Error(`A response has one Content-Length, in digits, but this one has "${header[1]}".`);
    }
    length = value;
  }
  return length;
}

/** Not `Number`, which also reads "", "1e3" and "0x10". */
function parseLength(text: string): number {
  let value = text ? 0 : Number.NaN;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : Number.NaN;
  }
  return value;
}
