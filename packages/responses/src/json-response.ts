import { kindOf } from "@starlace/types";
import { Response, type ResponseOptions } from "./response.ts";

function serialize(content: unknown): string {
  const text = JSON.stringify(content) as string | undefined;
  if (text === undefined) throw new TypeError(`JSONResponse cannot send ${kindOf(content)}. Use null for no value.`);
  if (text === "{}" && content instanceof Promise) throw new TypeError("JSONResponse got a promise. Await it first.");
  return text;
}

export class JSONResponse extends Response {
  protected static override readonly contentType: string = "application/json";

  constructor(content: unknown, options?: ResponseOptions) {
    super(serialize(content), options);
  }
}
