// Types only. Through them a route's type remembers how it was declared, so that a client can be inferred from an app.
import type { Request } from "@starlace/requests";
import type { AnyResponse } from "@starlace/responses";
import type { App, AppFunction, Awaitable } from "@starlace/types";
import type { HTTPEndpoint } from "../endpoints/http-endpoint.ts";
import type { BaseRoute, BaseRouteOptions } from "./base-route.ts";

type Verb = "get" | "head" | "post" | "put" | "patch" | "delete" | "options";

/**
 * Holds facts without making them count when types are compared, since the compiler ignores the constraints of two
 * such signatures. Any `Mount` therefore still fits a variable that held another.
 */
export type Declared<Facts> = <Known extends Facts>() => Known;

/** Types with different keys fit each other, but neither is a subtype, so a list's type keeps them both. */
export type Distinct<Key extends string> = { readonly [Each in Key | "~"]?: true };

/** Always `unknown`, but the compiler infers `T` from it. It records an argument's type and asks nothing of it. */
export type Captured<T> = [T] extends [unknown] ? unknown : T;

/** The options whose values a route's type remembers. */
export interface DeclaredOptions<Name extends string | undefined, Listed extends boolean> extends BaseRouteOptions {
  name?: Name;
  includeInSchema?: Listed;
}

/**
 * `Params`, which is still `never` while the compiler looks into a wrapper around the endpoint. The index keeps it from
 * being inferred, as `NoInfer` would, but without showing up in editors.
 */
export type ParamsOr<Params, Fallback> = [[Params] extends [never] ? Fallback : Params][[Params] extends [unknown]
  ? 0
  : never];

/** Being a method's, its parameter may be annotated with more path parameters, such as those of a mount. */
type Handler<Params> = { serve(request: Request<Params>): Awaitable<AnyResponse> }["serve"];

/** A function, an endpoint class or an app. */
export type DeclaredEndpoint<Params> =
  Handler<Params> | (new () => HTTPEndpoint & { [Each in Verb]?: Handler<Params> }) | { handle: AppFunction };

/** What a mount or a host holds. The empty tuple makes the compiler keep a list's routes apart. */
export type Mountable = App | readonly BaseRoute[] | readonly [];

/** In lower case: those that were listed, or else a class's verbs, or else GET. */
export type MethodsOf<Methods, Served> = [Methods] extends [readonly (infer Method extends string)[]]
  ? Lowercase<Method>
  : Served extends new () => infer Instance
    ? keyof Instance & Verb
    : "get";
