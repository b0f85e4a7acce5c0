import { Exchange, type Limits, type Middleware, pickLimits, toAppFunction } from "@starlace/types";

/**
 * Sets limits for everything inside it. Applications, routers, mounts and routes take the same options directly.
 *
 * @example
 * ```ts
 * import { limits, Router } from "starlace";
 *
 * const app = new Router([], { middleware: [limits({ maxBodySize: 100_000 })] });
 * ```
 */
export function limits(options: Limits): Middleware {
  const own = pickLimits(options);
  if (!own) return toAppFunction;
  return (inner) => {
    const app = toAppFunction(inner);
    return (scope, receive, send) => {
      if (scope.type !== "lifespan") {
        const exchange = Exchange.of(scope, receive);
        exchange.limits = { ...exchange.limits, ...own };
      }
      return app(scope, receive, send);
    };
  };
}
