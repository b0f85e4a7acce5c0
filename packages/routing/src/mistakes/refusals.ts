import { kindOf } from "@starlace/types";

export const MIDDLEWARE_FIX = "Middleware goes in the options: (path, endpoint, { middleware: [ … ] }).";

export function checkPath(path: string): void {
  if (typeof path === "string" && path.startsWith("/")) return;
  const fix = path === "*" ? ' Write "/{rest:path}" to match every path.' : "";
  throw new TypeError(`A route's path starts with "/", but got ${JSON.stringify(path)}.${fix}`);
}

export function checkEndpoint(path: string | RegExp, endpoint: unknown): void {
  if (typeof endpoint === "function" || typeof Object(endpoint).handle === "function") return;
  const fix = Array.isArray(endpoint) ? ` ${MIDDLEWARE_FIX} For a list of routes, use Mount.` : "";
  throw new TypeError(
    `The route "${path}" needs a function, an endpoint class or an app, but got ${kindOf(endpoint)}.${fix}`,
  );
}

/** A subclass may have options of its own, so only the misspellings that would change who gets in are refused. */
export function refuseSlips(options: object): void {
  for (const [wrong, right] of Object.entries({ method: "methods", middlewares: "middleware" })) {
    if (Object.hasOwn(options, wrong)) throw new TypeError(`There is no option "${wrong}". Write ${right}: [ … ].`);
  }
}
