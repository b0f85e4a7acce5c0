import { advise, kindOf } from "@starlace/types";

export const MIDDLEWARE_FIX = "Middleware goes in the options: (path, endpoint, { middleware: [ … ] }).";

export function checkPath(path: string): void {
  if (typeof path === "string" && path.startsWith("/")) return;
  let fix = "";
  /* @__PURE__ */ advise(() => {
    if (path === "*") fix = ' Write "/{rest:path}" to match every path.';
  });
  throw new TypeError(`A route's path starts with "/", but got ${JSON.stringify(path)}.${fix}`);
}

export function checkEndpoint(path: string | RegExp, endpoint: unknown): void {
  /* @__PURE__ */ advise(() => {
    if (typeof endpoint === "function" || typeof Object(endpoint).handle === "function") return;
    const fix = Array.isArray(endpoint) ? ` ${MIDDLEWARE_FIX} For a list of routes, use Mount.` : "";
    throw new TypeError(
      `The route "${path}" needs a function, an endpoint class or an app, but got ${kindOf(endpoint)}.${fix}`,
    );
  });
}

export function checkRoutes(routes: readonly { matches?: unknown; dispatch?: unknown }[]): void {
  /* @__PURE__ */ advise(() => {
    if (!Array.isArray(routes)) throw new TypeError(`routes is a list, but got ${kindOf(routes)}.`);
    for (const route of routes) {
      if (typeof route?.matches === "function" && typeof route.dispatch === "function") continue;
      const fix = Array.isArray(route) ? "Spread the list with `...`." : "To add an app, use Mount.";
      throw new TypeError(`A route has the methods matches and dispatch, but got ${kindOf(route)}. ${fix}`);
    }
  });
}

/** A subclass may have options of its own, so only the misspellings that would change who gets in are refused. */
export function refuseSlips(options: object): void {
  for (const [wrong, right] of Object.entries({ method: "methods", middlewares: "middleware" })) {
    if (Object.hasOwn(options, wrong)) throw new TypeError(`There is no option "${wrong}". Write ${right}: [ … ].`);
  }
}
