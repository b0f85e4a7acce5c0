import { formatIP, Headers, type IPAddress, parseIP, parseNetwork } from "@starlace/datastructures";
import { connectionMiddleware } from "@starlace/dispatch";
import { checkInteger, checkOptions, type Middleware } from "@starlace/types";
import { checkFlags, checkList } from "../check-options.ts";
import { type Forwarding, parseNode, readForwarded, readList, readXForwarded } from "./forwarding.ts";
import { setHost, setPort, setPrefix, setScheme } from "./rewrite-scope.ts";

export interface ProxyHeadersOptions {
  /** Your proxies' addresses or CIDR ranges, or `"*"` for any peer. Default: `["127.0.0.1", "::1"]`. */
  trustedHosts?: readonly string[] | "*";
  /** How many proxies there are at most. Set it with `"*"`, or a client can choose its own address. */
  maxHops?: number;
  /** The headers that your proxies write. Default: `X-Forwarded-*` if there are any, else `Forwarded`. */
  source?: "x-forwarded" | "forwarded";
  /** Whether the forwarded host replaces the `Host` header. Default: `true`. */
  forwardHost?: boolean;
  /** Whether `X-Forwarded-Port` replaces the port in the `Host` header. Default: `false`. */
  forwardPort?: boolean;
  /** Whether `X-Forwarded-Prefix`, the part of the path that the proxy removed, becomes the root path. Default: `false`. */
  forwardPrefix?: boolean;
}

function toTrust(trustedHosts: readonly string[]): (address: IPAddress | undefined) => boolean {
  const networks = trustedHosts
    .filter((entry) => entry !== "*")
    .map((entry) => {
      const network = parseNetwork(entry);
      if (network) return network;
      throw new TypeError(
        `${JSON.stringify(entry)} in trustedHosts is not an IP address or a range. Write "10.0.0.1" or "10.0.0.0/8".`,
      );
    });
  if (trustedHosts.includes("*")) return () => true;
  return (address) => address !== undefined && networks.some((contains) => contains(address));
}

function read(headers: Headers, source: ProxyHeadersOptions["source"]): Forwarding {
  const isLegacy = source ? source === "x-forwarded" : headers.raw.some(([name]) => name.startsWith("x-forwarded-"));
  return isLegacy ? readXForwarded(headers) : readForwarded(headers);
}

/** The word of the outermost trusted proxy that gave one. Some proxies append to these lists, and some replace them. */
function outermost(list: readonly string[], hops: number): string {
  return list.slice(0, hops).findLast(Boolean) ?? "";
}

/**
 * Takes the client's address, the scheme and the host from forwarding headers, when a trusted proxy sent them.
 *
 * @example
 * ```ts
 * import { proxyHeaders, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [proxyHeaders({ trustedHosts: ["10.0.0.0/8"] })] });
 * ```
 */
export function proxyHeaders(options: ProxyHeadersOptions = {}): Middleware {
  checkOptions("proxyHeaders", options, [
    "trustedHosts",
    "maxHops",
    "source",
    "forwardHost",
    "forwardPort",
    "forwardPrefix",
  ]);
  checkFlags(options, ["forwardHost", "forwardPort", "forwardPrefix"]);
  const { trustedHosts = ["127.0.0.1", "::1"], maxHops, source, forwardHost = true } = options;
  const isTrusted = toTrust(trustedHosts === "*" ? ["*"] : checkList("trustedHosts", trustedHosts));
  if (maxHops !== undefined) checkInteger("maxHops", maxHops, 1);
  if (source !== undefined && source !== "x-forwarded" && source !== "forwarded") {
    throw new TypeError(`source must be "x-forwarded" or "forwarded", but got ${JSON.stringify(source)}.`);
  }

  return connectionMiddleware((app, scope, receive, send) => {
    if (!isTrusted(parseIP(scope.client?.[0] ?? ""))) return app(scope, receive, send);
    const headers = Headers.view(scope.headers);
    const forwarding = read(headers, source);
    // Each trusted proxy vouches for one more entry. Whatever lies beyond the first stranger, the client wrote.
    let hops = 0;
    let client: ReturnType<typeof parseNode>;
    for (const entry of forwarding.for.slice(0, maxHops)) {
      hops++;
      const node = parseNode(entry);
      client = node ?? client;
      if (!node || !isTrusted(node.address)) break;
    }
    if (client) scope.client = [formatIP(client.address), client.port];
    setScheme(scope, outermost(forwarding.proto, hops || 1));
    if (forwardHost) setHost(scope, outermost(forwarding.host, hops || 1));
    if (options.forwardPort === true) setPort(scope, outermost(readList(headers, "x-forwarded-port"), hops || 1));
    if (options.forwardPrefix === true) setPrefix(scope, outermost(readList(headers, "x-forwarded-prefix"), hops || 1));
    return app(scope, receive, send);
  });
}
