import { kindOf } from "@starlace/types";
import { Response, type ResponseOptions } from "./response.ts";

function serialize(content: unknown): string {
  const text = JSON.stringify(content) as string | undefined;
  if (text === undefined) throw new TypeError(`JSONResponse cannot send ${kindOf(content)}. Use null for no value.`);
  if (text !== "{}") return text;
  if (content instanceof Promise) throw new TypeError("JSONResponse got a promise. Await it first.");
  if (content instanceof Map || content instanceof Set) {
    throw new TypeError(`JSONResponse would send ${kindOf(content)} as {}. Make it an array or a plain object first.`);
  }
  return text;
}

/** A value, serialised at once and sent as `application/json`. */
export class JSONResponse extends Response {
  protected static override readonly contentType: string = "application/json";

  constructor(content: unknown, options?: ResponseOptions) {
    super(serialize(content), options);
  }
}
