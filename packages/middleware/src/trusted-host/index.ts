import { Headers, parseHost, URL } from "@starlace/datastructures";
import { connectionMiddleware } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { RedirectResponse } from "@starlace/responses";
import { checkOptions, type Middleware } from "@starlace/types";
import { checkFlags, checkList } from "../check-options.ts";

export interface TrustedHostOptions {
  /** Names or addresses without a port. `"*.app.example"` matches its subdomains. Default: `["*"]`, any host. */
  allowedHosts?: readonly string[];
  /** Redirects `app.example` to `www.app.example` when only that is allowed. Default: `true`. */
  wwwRedirect?: boolean;
}

function hostnameOf(pattern: string): string {
  const name = pattern.replace(/^\*\./, "");
  const host = parseHost(name) ?? parseHost(`[${name}]`);
  if (host?.port === null) return host.hostname;
  throw new TypeError(
    `${JSON.stringify(pattern)} in allowedHosts is not a host. ` +
      'Write it as "app.example" or "*.app.example", with no scheme or port.',
  );
}

/**
 * Refuses, with a 400, a request whose `Host` header is not one of yours.
 *
 * @example
 * ```ts
 * import { Starlace, trustedHost } from "starlace";
 *
 * const app = new Starlace({ middleware: [trustedHost({ allowedHosts: ["app.example"] })] });
 * ```
 */
export function trustedHost(options: TrustedHostOptions = {}): Middleware {
  checkOptions("trustedHost", options, ["allowedHosts", "wwwRedirect"]);
  const { allowedHosts = ["*"], wwwRedirect = true } = options;
  checkFlags(options, ["wwwRedirect"]);
  const patterns = checkList("allowedHosts", allowedHosts).filter((pattern) => pattern !== "*");
  const names = new Set(patterns.filter((pattern) => !pattern.startsWith("*")).map(hostnameOf));
  const suffixes = patterns.filter((pattern) => pattern.startsWith("*")).map((pattern) => `.${hostnameOf(pattern)}`);
  const allowsAny = allowedHosts.includes("*");

  return connectionMiddleware((app, scope, receive, send) => {
    if (allowsAny) return app(scope, receive, send);
    // Repeated Host headers join into something that is no host.
    const hostname = parseHost(Headers.view(scope.headers).getAll("host").join())?.hostname ?? "";
    if (names.has(hostname) || suffixes.some((suffix) => hostname.endsWith(suffix))) return app(scope, receive, send);
    if (!wwwRedirect || !names.has(`www.${hostname}`)) throw new HTTPException(400, { detail: "Invalid host header" });
    const location = URL.fromScope(scope).replace({ hostname: `www.${hostname}` });
    return new RedirectResponse(location).handle(scope, receive, send);
  });
}
