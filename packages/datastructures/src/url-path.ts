import type { ReversedPath } from "@starlace/types";
import { INSPECT } from "./inspect.ts";
import { URL } from "./url.ts";

/**
 * A route's percent-encoded path, with what is needed to make it absolute.
 *
 * @example
 * ```ts
 * import { URLPath } from "@starlace/datastructures";
 *
 * const path = new URLPath("/live", { protocol: "websocket" });
 * `${path.makeAbsoluteUrl("https://app.example")}`; // wss://app.example/live
 * ```
 */
export class URLPath implements ReversedPath {
  readonly path: string;
  readonly protocol: ReversedPath["protocol"];
  readonly host: string;

  constructor(path: string, { protocol = "", host = "" }: Partial<Omit<ReversedPath, "path">> = {}) {
    this.path = path;
    this.protocol = protocol;
    this.host = host;
  }

  /** The path below `baseUrl`, with the scheme that suits the route's protocol. */
  makeAbsoluteUrl(baseUrl: string | URL | globalThis.URL): URL {
    const base = new URL(baseUrl);
    const netloc = this.host || base.netloc;
    const plain = this.protocol === "websocket" ? "ws" : "http";
    const scheme = this.protocol && netloc ? `${plain}${base.isSecure ? "s" : ""}` : base.scheme;
    const root = base.path.endsWith("/") ? base.path.slice(0, -1) : base.path;
    return new URL().replace({ scheme, netloc, path: root + this.path });
  }

  toString(): string {
    return this.path;
  }

  toJSON(): string {
    return this.path;
  }

  [INSPECT](): string {
    return `URLPath(${JSON.stringify(this.path)})`;
  }
}
