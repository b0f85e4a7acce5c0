import type { Request } from "@starlace/requests";
import type { AnyResponse } from "@starlace/responses";
import { type Awaitable, annotate, attempt, kindOf, warnOfOptions, warnOnce } from "@starlace/types";
import { Parser } from "./parser.ts";
import type { Args, OnlyLocations, Schemas } from "./schemas.ts";
import { ValidationException } from "./validation-exception.ts";

export interface ValidateOptions<R = Request> {
  /** Answers a `ValidationException`, the schemas' or the endpoint's own, such as by showing the form again. */
  onError?: (request: R, error: ValidationException) => Awaitable<AnyResponse>;
}

/** Tells OpenAPI that a 422 is not the default JSON. */
const OWN_REFUSAL = { responses: { 422: "The request is not valid." } };

/**
 * Wraps an endpoint, which then gets the request's checked values as its second argument.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 * import { validate } from "@starlace/validation";
 * import { z } from "zod";
 *
 * const NewTask = z.object({ title: z.string().min(1) });
 * const add = validate({ json: NewTask }, (_request, args) => new JSONResponse(args.json, { status: 201 }));
 * ```
 */
export function validate<S extends Schemas, R extends Request<unknown> = Request>(
  schemas: OnlyLocations<S>,
  endpoint: (request: R, args: Args<S>) => Awaitable<AnyResponse>,
  { onError }?: ValidateOptions<NoInfer<R>>,
): (request: R) => Awaitable<AnyResponse>;
export function validate<S extends Schemas, R extends Request<unknown>>(
  schemas: OnlyLocations<S>,
  endpoint: (request: R, args: Args<S>) => Awaitable<AnyResponse>,
  options: ValidateOptions<R> = {},
): (request: R) => Awaitable<AnyResponse> {
  const { onError } = options;
  const parser = new Parser(schemas, { servesEveryMethod: true });
  if (typeof endpoint !== "function") {
    throw new TypeError(
      `validate takes schemas and then an endpoint, but got ${kindOf(endpoint)} second. ` +
        "It is no middleware: write validate(schemas, (request, args) => response).",
    );
  }
  if (endpoint.prototype?.dispatch) {
    throw new TypeError(`validate wraps a function. In ${endpoint.name}, write post = validate(schemas, handler).`);
  }
  warnOfOptions("validate", options, ["onError"]);
  if (onError !== undefined && typeof onError !== "function") {
    warnOnce(`The onError of validate is a function of the request and the error, but got ${kindOf(onError)}.`);
  }

  function validated(this: unknown, request: R): Awaitable<AnyResponse> {
    const serve = () => parser.run(request, (args) => endpoint.call(this, request, args as Args<S>));
    if (!onError) return serve();
    return attempt(serve, (error) => {
      if (error instanceof ValidationException) return onError.call(this, request, error);
      throw error;
    });
  }
  return annotate(validated, { validates: schemas, operation: onError && OWN_REFUSAL }, endpoint);
}
