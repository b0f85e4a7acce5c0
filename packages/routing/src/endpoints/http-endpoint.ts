import type { Request, UnknownParams } from "@starlace/requests";
import type { AnyResponse } from "@starlace/responses";
import type { Awaitable } from "@starlace/types";
import { methodNotAllowed } from "../routes/base-route.ts";
import type { Endpoint } from "./endpoints.ts";

const VERBS = ["get", "head", "post", "put", "patch", "delete", "options"] as const;

type Verbs<Params> = { [Verb in (typeof VERBS)[number]]?: Endpoint<Params> };

export type HTTPEndpointClass<Params = UnknownParams> = new () => HTTPEndpoint & Verbs<Params>;

/**
 * An endpoint with a method or field for each verb; `get` also answers HEAD. Every request gets its own instance,
 * and a route makes one more when it is built, to learn the verbs.
 *
 * @example
 * ```ts
 * import type { Request } from "@starlace/requests";
 * import { JSONResponse, Response } from "@starlace/responses";
 * import { HTTPEndpoint, Route } from "@starlace/routing";
 *
 * class Task extends HTTPEndpoint {
 *   get(request: Request<{ id: number }>) {
 *     return new JSONResponse({ id: request.pathParams.id });
 *   }
 *
 *   delete = () => new Response(null, { status: 204 });
 * }
 *
 * export const route = new Route("/tasks/{id:int}", Task);
 * ```
 */
export class HTTPEndpoint {
  /** Calls the handler for the request's method. Override it to do something around every verb. */
  dispatch(request: Request): Awaitable<AnyResponse> {
    const verbs = this as Verbs<UnknownParams>;
    const verb = VERBS.find((name) => name === request.method.toLowerCase());
    const handler = verb && (verbs[verb] ?? (verb === "head" ? verbs.get : undefined));
    if (!handler) throw methodNotAllowed(withHead(methodsOf(this)));
    return handler.call(this, request);
  }
}

export function methodsOf(instance: HTTPEndpoint): string[] {
  return VERBS.filter((verb) => typeof (instance as Verbs<never>)[verb] === "function").map((verb) =>
    verb.toUpperCase(),
  );
}

export function withHead(methods: readonly string[]): string[] {
  const upper = methods.map((method) => method.toUpperCase());
  return [...new Set(upper.flatMap((method) => (method === "GET" ? ["GET", "HEAD"] : [method])))];
}

/** Tells an endpoint class from a function, whichever copy of this package it extends. */
export function isEndpointClass(endpoint: unknown, base: "HTTPEndpoint" | "WebSocketEndpoint"): boolean {
  if (typeof endpoint !== "function") return false;
  const { prototype } = endpoint;
  if (typeof prototype?.dispatch === "function") {
    if ("onReceive" in prototype === (base === "WebSocketEndpoint")) return true;
  } else if (!/^class\b/.test(Function.prototype.toString.call(endpoint))) return false;
  throw new TypeError(`The class ${endpoint.name} must extend ${base} to be an endpoint.`);
}
