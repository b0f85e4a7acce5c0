import type { Attributes } from "@opentelemetry/api";
import { encodedPath, Headers, parseHost } from "@starlace/datastructures";
import { type ConnectionScope, Exchange } from "@starlace/types";

const KNOWN_METHODS = /^(CONNECT|DELETE|GET|HEAD|OPTIONS|PATCH|POST|PUT|QUERY|TRACE)$/;
/** The parameters that the conventions name, and those in which login links and API keys travel. */
const SECRET = /token|secret|passw|signature|credential|key|^(sig|code|state|jwt|auth)$/i;

function redact(query: string): string {
  return query.replace(/(^|&)([^&=]*)=[^&]*/g, (pair, start, name) =>
    SECRET.test(name) ? `${start}${name}=REDACTED` : pair,
  );
}

/** The attributes that a span shares with the histogram. A client cannot make up new values for any of them. */
export function commonAttributes(scope: ConnectionScope): Attributes {
  const method = scope.type === "http" ? scope.method : "GET";
  return {
    "http.request.method": KNOWN_METHODS.test(method) ? method : "_OTHER",
    "url.scheme": scope.scheme.replace("ws", "http"),
    "network.protocol.version": scope.httpVersion.replace(/^([23])\.0$/, "$1"),
  };
}

/** What is known of a request as it arrives, under the names of the stable HTTP semantic conventions. */
export function requestAttributes(scope: ConnectionScope): Attributes {
  const headers = Headers.view(scope.headers);
  const host = parseHost(headers.get("host"));
  const isOther = scope.type === "http" && !KNOWN_METHODS.test(scope.method);
  const attributes = {
    ...commonAttributes(scope),
    "http.request.method_original": isOther ? scope.method : undefined,
    "url.path": encodedPath(scope),
    "url.query": redact(scope.queryString) || undefined,
    "server.address": host?.hostname,
    "server.port": host ? (host.port ?? (/^(https|wss)$/.test(scope.scheme) ? 443 : 80)) : undefined,
    "client.address": scope.client?.[0],
    "user_agent.original": headers.get("user-agent") ?? undefined,
  };
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
}

/** The template of the route that matched. A path that got no further than a mount's 404 has none. */
export function routeOf(scope: ConnectionScope, status: number | undefined): string | undefined {
  const outermost = Exchange.of(scope).scope;
  const { route, routeTemplate } = outermost.route ? outermost : scope;
  return status === 404 && route && !("endpoint" in route) ? undefined : routeTemplate || undefined;
}

export function spanName(scope: ConnectionScope, route?: string): string {
  const method = scope.type === "http" ? scope.method : "GET";
  const known = KNOWN_METHODS.test(method) ? method : "HTTP";
  return route ? `${known} ${route}` : known;
}
