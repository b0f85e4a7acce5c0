import { encodedPath, encodedRootPath, routePath, routeText } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import { Request } from "@starlace/requests";
import { type AnyResponse, toResponse } from "@starlace/responses";
import { type AppFunction, type Awaitable, andThen, type HTTPScope, kindOf, type Receive } from "@starlace/types";
import type { Invocation } from "./runtime.ts";

type Fetch = (request: globalThis.Request, env: never, context: never) => Awaitable<AnyResponse>;

export interface FromFetchHandlerOptions {
  /** Whether the handler sees paths without the mount's prefix and the root path. Default: `true`. */
  stripPrefix?: boolean;
}

const FORBIDDEN_METHODS = ["CONNECT", "TRACE", "TRACK"];
const DOT_SEGMENT = /\/\.\.?(?:\/|$)/;

function withoutPrefix(scope: HTTPScope): HTTPScope {
  const depth = encodedRootPath(scope, scope.rootPath).split("/").length;
  const rawPath = `/${encodedPath(scope).split("/").slice(depth).join("/")}`;
  return { ...scope, rootPath: "", path: routeText(routePath(scope)) || "/", rawPath };
}

function toStandard(scope: HTTPScope, receive: Receive): globalThis.Request {
  if (FORBIDDEN_METHODS.includes(scope.method)) throw new HTTPException(405);
  // A standard URL resolves these, so the handler would serve another path than the one that middleware checked.
  if (DOT_SEGMENT.test(routePath(scope))) throw new HTTPException(400, { detail: "The path has a . or .. segment." });
  const request = new Request(scope, receive);
  const { netloc } = request.url;
  if (netloc && !URL.canParse(`http://${netloc}`)) throw new HTTPException(400, { detail: "The host is not valid." });
  return request.toStandard();
}

/**
 * A fetch handler, or an object with one such as a Hono app, as a Starlace app.
 *
 * @example
 * ```ts
 * import { fromFetchHandler } from "@starlace/fetch";
 * import { Mount } from "@starlace/routing";
 *
 * export const legacy = new Mount("/legacy", fromFetchHandler((request) => Response.json({ url: request.url })));
 * ```
 */
export function fromFetchHandler(
  handler: Fetch | { fetch: Fetch },
  { stripPrefix = true }: FromFetchHandlerOptions = {},
): { handle: AppFunction } {
  const fetch = typeof handler === "function" ? handler : handler?.fetch?.bind?.(handler);
  if (!fetch) {
    throw new TypeError(`fromFetchHandler needs a function, or an object with fetch, but got ${kindOf(handler)}.`);
  }
  return {
    handle(scope, receive, send) {
      if (scope.type === "lifespan") return;
      if (scope.type === "websocket") return send({ type: "websocket.close" });
      const request = toStandard(stripPrefix && scope.rootPath ? withoutPrefix(scope) : scope, receive);
      const { env, context } = (scope.extensions?.fetch ?? {}) as Partial<Invocation>;
      return andThen(fetch(request, env as never, context as never), (response) =>
        toResponse(response, "The fetch handler").handle(scope, receive, send),
      );
    },
  };
}
