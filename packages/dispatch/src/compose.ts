import { type App, type AppFunction, advise, kindOf, type Middleware } from "@starlace/types";
import { catchErrors } from "./errors/catch-errors.ts";

function check(list: readonly Middleware[]): void {
  if (!Array.isArray(list)) throw new TypeError(`middleware is a list, but got ${kindOf(list)}.`);
  for (const middleware of list) {
    if (typeof middleware !== "function") {
      throw new TypeError(`A middleware is a function from an app to an app, but got ${kindOf(middleware)}.`);
    }
    if (middleware.length <= 1) continue;
    const fix =
      middleware.length > 2 ? "(req, res, next) => … in fromConnect()" : "(request, callNext) => … in httpMiddleware()";
    throw new TypeError(`A middleware takes one argument, the app. Wrap ${fix}.`);
  }
}

/**
 * Wraps `app` in middleware, outermost first. An error in any layer is a response to the layers outside it.
 *
 * @example
 * ```ts
 * import { compose, compression, PlainTextResponse, requestId } from "starlace";
 *
 * const app = compose([requestId(), compression()], new PlainTextResponse("Hello"));
 * ```
 */
export function compose(middleware: readonly Middleware[], app: App): AppFunction {
  /* @__PURE__ */ advise(() => {
    check(middleware);
  });
  return middleware.reduceRight<AppFunction>((inner, wrap) => catchErrors(wrap(inner)), catchErrors(app));
}
