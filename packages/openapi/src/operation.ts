import type { Request } from "@starlace/requests";
import { annotate, kindOf, type Middleware } from "@starlace/types";
import { checkOperation, type OperationOptions } from "@starlace/validation";

/**
 * Adds what routes and schemas cannot say to an endpoint's OpenAPI operation. Without an endpoint it is a middleware
 * that speaks for every route inside.
 *
 * @example
 * ```ts
 * import { operation } from "@starlace/openapi";
 * import { JSONResponse } from "@starlace/responses";
 * import { Mount, Route } from "@starlace/routing";
 *
 * const list = operation({ summary: "List the tasks" }, () => new JSONResponse([]));
 * export const tasks = new Mount("/tasks", [new Route("/", list)], { middleware: [operation({ tags: ["tasks"] })] });
 * ```
 */
export function operation<R extends Request<unknown> = Request, Rest extends unknown[] = [], T = never>(
  options: OperationOptions,
  endpoint: (request: R, ...rest: Rest) => T,
): (request: R, ...rest: Rest) => T;
export function operation(options: OperationOptions): Middleware;
export function operation(options: OperationOptions, ...wrapped: ((...args: unknown[]) => unknown)[]): unknown {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`operation takes options first, such as { summary }, but got ${kindOf(options)}.`);
  }
  checkOperation(options);
  if (wrapped.length === 0) return annotate<Middleware>((app) => app, { operation: options });
  const [endpoint] = wrapped;
  if (typeof endpoint !== "function" || endpoint.prototype?.dispatch) {
    throw new TypeError("operation wraps a function. For a class or an app, use { middleware: [operation({ … })] }.");
  }
  const described = function (this: unknown, ...args: unknown[]): unknown {
    return endpoint.apply(this, args);
  };
  return annotate(described, { operation: options }, endpoint);
}
