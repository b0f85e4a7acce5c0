import type { App } from "@starlace/types";
import { Mistake } from "./mistake.ts";
import { table } from "./table.ts";

/** Routes are read by their shape, since the app may have its own copy of the routing package. */
interface AnyRoute {
  readonly path?: string | RegExp;
  readonly host?: string;
  readonly name?: string;
  readonly methods?: readonly string[];
  readonly app?: { readonly routes?: unknown };
}

interface Prefixes {
  readonly host: string;
  readonly path: string;
  readonly name: string;
}

function methodsOf(route: AnyRoute): string {
  if (route.methods) return route.methods.join(", ");
  // Of the built-in routes with an endpoint, only a WebSocket's has no field for methods.
  return "endpoint" in route && !("methods" in route) ? "WEBSOCKET" : "*";
}

function rowsOf(route: AnyRoute, outer: Prefixes): string[][] {
  const host = route.host ?? outer.host;
  const name = route.name === undefined ? "" : outer.name + route.name;
  if (route.app === undefined) {
    return [[methodsOf(route), `${host}${outer.path}${route.path ?? `<${route.constructor.name}>`}`, name]];
  }
  const path = `${outer.path}${route.path ?? ""}`;
  const { routes } = route.app;
  if (!Array.isArray(routes)) return [["*", `${host}${path}/{path:path}`, name]];
  return routes.flatMap((inner) => rowsOf(inner, { host, path, name: name ? `${name}:` : outer.name }));
}

/** Every route in the order of matching, with the path that reaches it and the name that `urlFor` takes. */
export function routeTable(app: App): string {
  if (!Array.isArray((app as AnyRoute["app"])?.routes)) {
    throw new Mistake("This app lists no routes. Export the Starlace application or Router itself, not a wrapper.");
  }
  return table([["METHODS", "PATH", "NAME"], ...rowsOf({ app: app as object }, { host: "", path: "", name: "" })]);
}
