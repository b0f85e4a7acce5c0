import type { HTTPConnection, Request } from "@starlace/requests";
import { Response } from "@starlace/responses";
import { type Awaitable, andThen, annotate, attempt, Exchange, kindOf } from "@starlace/types";
import { checkOperation, type OperationOptions } from "@starlace/validation";
import type { Answer, ResponsesOf } from "./answers.ts";
import { HeldResponse, isInMemory } from "./held-response.ts";
import { type DependencyOptions, type InputArgs, type Inputs, type OnlyKnown, readInputs } from "./inputs.ts";
import type { LiteralsUntil } from "./literals.ts";
import type { Outcome } from "./open-generators.ts";
import { Resolution } from "./resolution.ts";
import { Responder } from "./responder.ts";

/** The locations of `validate`, the options of `operation`, and `use`. */
export interface EndpointOptions extends DependencyOptions, OperationOptions {}

/**
 * An ordinary response, whose type remembers the endpoint's options and what its handler returns, for `Paths`. Being
 * part of the return type, that survives wrappers such as `requires`.
 */
export interface TypedResponse<Options, Result> extends Response {
  readonly "~endpoint"?: { readonly options: Options; readonly result: Result };
}

const DESCRIBING = ["summary", "description", "tags", "operationId", "deprecated", "responses", "includeInSchema"];

type Handler = (this: unknown, connection: HTTPConnection<unknown>, args: object) => unknown;

/** What dependencies get after a WebSocket, which has no response of its own. */
function socketOutcome(socket: HTTPConnection<unknown>): Response {
  return new Response(null, { status: (socket as { wasAccepted?: boolean }).wasAccepted ? 200 : 403 });
}

function withDependencies(
  connection: HTTPConnection<unknown>,
  inputs: Inputs,
  call: (args: object) => unknown,
  respond: (result: unknown) => Awaitable<Response>,
): Awaitable<Response> {
  const resolution = new Resolution(connection, inputs);
  let result: unknown;
  return attempt(
    () =>
      andThen(andThen(resolution.args(), call), (given) => {
        result = given;
        return respond(given);
      }),
    // This throws the error on, or one that a dependency made of it.
    (error) => resolution.close({ error }) as Awaitable<never>,
    (response) => {
      if (!resolution.isOpen) return response;
      if (isInMemory(response)) return andThen(resolution.close({ response }), () => response);
      const close = (outcome: Outcome) => resolution.close(outcome);
      return new HeldResponse(response, close, Exchange.of(connection.scope), response !== result);
    },
  );
}

/**
 * An endpoint whose handler gets checked arguments and dependencies, and whose answers pass through the schemas in
 * `responses`. The handler returns a plain value, a `reply` or a `Response`. It can also serve a `WebSocketRoute`.
 *
 * @example
 * ```ts
 * import { endpoint, reply } from "@starlace/api";
 * import { Route } from "@starlace/routing";
 * import { z } from "zod";
 *
 * const users = new Map([[1, { id: 1, name: "Ada", passwordHash: "never sent" }]]);
 * const responses = { 200: z.object({ id: z.int(), name: z.string() }), 404: z.object({ detail: z.string() }) };
 *
 * export const route = new Route(
 *   "/users/{id:int}",
 *   endpoint({ responses }, (request) => users.get(request.pathParams.id) ?? reply(404, { detail: "No such user" })),
 * );
 * ```
 */
export function endpoint<
  const Options extends EndpointOptions,
  Result extends Awaitable<Answer<ResponsesOf<Options>>>,
  R extends HTTPConnection<unknown> = Request,
>(
  options: Options & NoInfer<OnlyKnown<Options, EndpointOptions>>,
  handler: (request: R, args: InputArgs<Options>) => Result | LiteralsUntil<Options, EndpointOptions>,
): (request: R) => Awaitable<TypedResponse<Options, Result>>;
export function endpoint(
  options: EndpointOptions,
  handler: (request: never, args: never) => unknown,
): (request: HTTPConnection<unknown>) => Awaitable<Response> {
  if (typeof handler !== "function") {
    const got = typeof options === "function" ? "a function first" : `${kindOf(handler)} second`;
    throw new TypeError(`endpoint takes options and then a handler, but got ${got}. Write endpoint({ … }, handler).`);
  }
  if (handler.prototype?.dispatch) {
    throw new TypeError(`endpoint wraps a function. In ${handler.name}, write post = endpoint(options, handler).`);
  }
  const { inputs, annotations } = readInputs("endpoint", options, DESCRIBING);
  checkOperation(options);
  const { parser, use } = inputs;
  const responder = new Responder(options.responses);

  function typed(this: unknown, connection: HTTPConnection<unknown>): Awaitable<Response> {
    const call = (args: object) => (handler as Handler).call(this, connection, args);
    const respond = (result: unknown) =>
      connection.scope.type === "http" ? responder.respond(result, connection) : socketOutcome(connection);
    if (use?.length) return withDependencies(connection, inputs, call, respond);
    const serve = (args: object) => andThen(call(args), respond);
    return parser ? parser.run(connection, serve) : serve({});
  }

  const operation = Object.fromEntries(Object.entries(options).filter(([key]) => DESCRIBING.includes(key)));
  annotate(typed, { operation }, handler);
  for (const annotation of annotations.toReversed()) annotate(typed, annotation);
  return typed;
}
