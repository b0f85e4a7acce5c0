import type { IncomingMessage, ServerResponse } from "node:http";
import type { ConnectionScope } from "@starlace/types";

/** A request as Connect middleware sees it. */
export interface NodeObjects<Req = IncomingMessage, Res = ServerResponse> {
  readonly req: Req;
  readonly res: Res;
}

/** Their key in a connection's state, which every copy of the scope shares. */
export const NODE_OBJECTS: unique symbol = Symbol.for("starlace.nodeObjects");

export function findNodeObjects({ state }: ConnectionScope): NodeObjects | undefined {
  return (state as { [NODE_OBJECTS]?: NodeObjects } | undefined)?.[NODE_OBJECTS];
}

/**
 * The `req` and `res` that a request last passed through, to read what Connect middleware left on them.
 *
 * @example
 * ```ts
 * import { nodeObjects } from "@starlace/connect";
 * import { JSONResponse } from "@starlace/responses";
 * import { Route } from "@starlace/routing";
 * import type express from "express";
 *
 * export const route = new Route("/locals", (request) => {
 *   const { res } = nodeObjects<express.Request, express.Response>(request);
 *   return new JSONResponse(res.locals);
 * });
 * ```
 */
export function nodeObjects<Req = IncomingMessage, Res = ServerResponse>(request: {
  scope: ConnectionScope;
}): NodeObjects<Req, Res> {
  const objects = findNodeObjects(request.scope);
  if (objects) return objects as NodeObjects<Req, Res>;
  throw new Error("nodeObjects needs an HTTP request that came through connectMiddleware() or toConnect().");
}
