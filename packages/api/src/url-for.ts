import type { HTTPConnection } from "@starlace/requests";
import type { Router } from "@starlace/routing";
import { kindOf } from "@starlace/types";
import type { Flat, IsLiteral, ParamsIn, RoutesIn } from "./route-tree.ts";

/** A route's full name, and the templates on the way to it, joined. */
interface Target<Name extends string = string, Path extends string = string> {
  name: Name;
  path: Path;
}

type Named<Outer extends string, Name, Path extends string> =
  IsLiteral<Name> extends true
    ? IsLiteral<Path> extends true
      ? Target<`${Outer}${Name & string}`, Path>
      : never
    : never;

type Targets<Facts, Outer extends string, Prefix extends string> = Facts extends {
  path: infer Path extends string;
  name: infer Name;
}
  ? Named<Outer, Name, `${Prefix}${Path}`>
  : Facts extends { inside: infer Inside; name: infer Name } & ({ prefix: string } | { host: string })
    ? Inner<RoutesIn<Inside>, Name, Outer, `${Prefix}${Facts[keyof Facts & ("prefix" | "host")] & string}`>
    : never;

/** A named mount is a target itself, with any `path` below it. */
type Inner<Routes, Name, Outer extends string, Prefix extends string> = undefined extends Name
  ? Targets<Routes, Outer, Prefix>
  :
      | Named<Outer, Name, `${Prefix}/{path:path}`>
      | (IsLiteral<Name> extends true ? Targets<Routes, `${Outer}${Name & string}:`, Prefix> : never);

type ParamsByName<All> = {
  [Each in Extract<All, Target> as Each["name"]]: Each extends unknown ? Flat<ParamsIn<Each["path"]>> : never;
};

/** The parameters of each named route of an application. */
export type RouteNames<App> = ParamsByName<Targets<RoutesIn<App>, "", "">>;

type Given<Params> = Params extends unknown
  ? [keyof Params] extends [never]
    ? [params?: Record<string, never>]
    : [params: Params]
  : never;

/** From a request it makes an absolute URL, as `request.urlFor` does. From the app it makes a path. */
export type CheckedUrlFor<App> = <
  Source extends HTTPConnection<unknown> | Pick<Router, "urlPathFor">,
  Name extends keyof RouteNames<App> & string,
>(
  source: Source,
  name: Name,
  ...params: Given<RouteNames<App>[Name]>
) => Source extends HTTPConnection<unknown> ? HTTPConnection["url"] : ReturnType<Router["urlPathFor"]>;

/**
 * A form of `urlFor` for one application, where a wrong name or a missing parameter is a compile error. It knows the
 * routes that have a `name` option.
 *
 * @example
 * ```ts
 * import { checkedUrlFor, endpoint } from "@starlace/api";
 * import { Route, Router } from "@starlace/routing";
 *
 * const app = new Router([new Route("/tasks/{id:int}", endpoint({}, () => null), { name: "task" })]);
 * const urlFor = checkedUrlFor<typeof app>();
 *
 * urlFor(app, "task", { id: 7 }).path; // "/tasks/7"
 * ```
 */
export function checkedUrlFor<App>(): CheckedUrlFor<App>;
export function checkedUrlFor(): unknown {
  return (source: HTTPConnection | Router, name: string, params?: Record<string, unknown>) => {
    if ("urlPathFor" in Object(source)) return (source as Router).urlPathFor(name, params);
    if ("urlFor" in Object(source)) return (source as HTTPConnection).urlFor(name, params);
    throw new TypeError(`urlFor takes the request or the app first, but got ${kindOf(source)}.`);
  };
}
