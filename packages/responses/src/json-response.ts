import { advise, isStrayPromise, kindOf, warnOnce } from "@starlace/types";
import { Response, type ResponseOptions } from "./response.ts";

/** What `JSON.stringify` writes as `{}`, whatever it holds. */
function isLost(value: unknown): boolean {
  return isStrayPromise(value) || value instanceof Map || value instanceof Set;
}

function lossOf(value: unknown): string {
  if (value instanceof Promise) return "got a promise. Await it first.";
  return `would send ${kindOf(value)} as {}. Make it an array or a plain object first.`;
}

function serialize(content: unknown): string {
  const text = JSON.stringify(content) as string | undefined;
  if (text === undefined) throw new TypeError(`JSONResponse cannot send ${kindOf(content)}. Use null for no value.`);
  if (!text.includes("{}")) return text;
  if (text === "{}" && isLost(content)) throw new TypeError(`JSONResponse ${lossOf(content)}`);
  /* @__PURE__ */ advise(() => {
    // Only the first level is looked at, which is where a forgotten await usually is.
    for (const value of typeof content === "object" ? Object.values(content as object) : []) {
      if (isLost(value) && !("toJSON" in value || "toJSON" in (content as object))) {
        warnOnce(`Inside its content, JSONResponse ${lossOf(value)}`);
      }
    }
  });
  return text;
}

/**
 * A value, serialised at once and sent as `application/json`.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 *
 * const response = new JSONResponse({ id: 1 }, { status: 201, headers: { location: "/tasks/1" } });
 * ```
 */
export class JSONResponse extends Response {
  protected static override readonly contentType: string = "application/json";

  constructor(content: unknown, options?: ResponseOptions) {
    super(serialize(content), options);
  }
}
