import { brand } from "./brand.ts";

/**
 * No route has this name and takes exactly these parameters.
 *
 * @example
 * ```ts
 * import { NoMatchFound, Router } from "@starlace/routing";
 *
 * try {
 *   new Router().urlPathFor("login");
 * } catch (error) {
 *   if (error instanceof NoMatchFound) console.log("This app has no login page.");
 * }
 * ```
 */
export class NoMatchFound extends Error {
  static {
    brand(NoMatchFound, "NoMatchFound");
  }

  constructor(name: string, params: Readonly<Record<string, unknown>> = {}) {
    const names = Object.keys(params).join(", ");
    super(`No route named "${name}" takes ${names ? `exactly the parameters ${names}` : "no parameters"}.`);
  }
}
