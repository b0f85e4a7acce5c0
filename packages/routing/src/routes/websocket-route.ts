import type { UnknownParams } from "@starlace/requests";
import {
  type AppFunction,
  type Awaitable,
  advise,
  type ConnectionScope,
  type Receive,
  type Send,
  toAppFunction,
} from "@starlace/types";
import type { WebSocket } from "@starlace/websockets";
import { serveWebSocket, type WebSocketHandler } from "../endpoints/endpoints.ts";
import { isEndpointClass } from "../endpoints/http-endpoint.ts";
import type { WebSocketEndpoint } from "../endpoints/websocket-endpoint.ts";
import { advice } from "../mistakes/advice.ts";
import type { PathParams } from "../paths/path-params.ts";
import { type BaseRouteOptions, Match, withOptions } from "./base-route.ts";
import type { Declared, DeclaredOptions, ParamsOr } from "./declared.ts";
import { PathRoute } from "./path-route.ts";

export type WebSocketRouteEndpoint<Params = UnknownParams> =
  WebSocketHandler<Params> | (new () => WebSocketEndpoint) | { handle: AppFunction };

/** Being a method's, the handler's parameter may be annotated with more path parameters, such as those of a mount. */
export type DeclaredSocketEndpoint<Params> =
  { serve(socket: WebSocket<Params>): unknown }["serve"] | (new () => WebSocketEndpoint) | { handle: AppFunction };

function adapt(endpoint: WebSocketRouteEndpoint): AppFunction {
  if (typeof endpoint !== "function") return toAppFunction(endpoint);
  if (!isEndpointClass(endpoint, "WebSocketEndpoint")) return serveWebSocket(endpoint as WebSocketHandler);
  const Class = endpoint as new () => WebSocketEndpoint;
  return serveWebSocket<UnknownParams>((socket) => new Class().dispatch(socket));
}

/**
 * A WebSocket route. When the endpoint returns, the socket is closed.
 *
 * @example
 * ```ts
 * import { WebSocketRoute } from "@starlace/routing";
 *
 * export const route = new WebSocketRoute("/rooms/{room}", async (socket) => {
 *   await socket.accept();
 *   for await (const text of socket.iterText()) await socket.sendText(`${socket.pathParams.room}: ${text}`);
 * });
 * ```
 */
export class WebSocketRoute<
  Path extends string | RegExp = string | RegExp,
  Params extends PathParams<Path> = PathParams<Path>,
  Name extends string | undefined = string | undefined,
> extends PathRoute<Path> {
  declare readonly "~declared"?: Declared<{ path: Path; name: Name }>;
  readonly endpoint: WebSocketRouteEndpoint<never>;
  readonly #app: AppFunction;

  constructor(
    path: Path,
    endpoint: DeclaredSocketEndpoint<ParamsOr<Params, PathParams<Path>>>,
    options?: DeclaredOptions<Name, boolean>,
  );
  constructor(path: Path, endpoint: WebSocketRouteEndpoint<never>, options: BaseRouteOptions = {}) {
    super("websocket", path, endpoint, options);
    this.endpoint = endpoint;
    this.#app = withOptions(adapt(endpoint as WebSocketRouteEndpoint), options);
    /* @__PURE__ */ advise(() => {
      if (new.target === WebSocketRoute) advice?.warnOfRouteOptions(`The WebSocket route "${path}"`, options);
    });
  }

  dispatch(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    return this.#app(scope, receive, send);
  }

  protected fit(): Match {
    return Match.FULL;
  }
}
