import { encodedRootPath } from "@starlace/datastructures";
import type { BaseRoute } from "@starlace/routing";
import { type Annotation, annotationsOf, type ConnectionScope, kindOf } from "@starlace/types";

/** What routers and routes show of themselves. They may come from another copy of the package, so no class is asked. */
export interface Node extends Partial<Pick<BaseRoute, "name" | "methods" | "matches">> {
  readonly routes?: readonly Node[];
  readonly middleware?: readonly unknown[];
  readonly app?: Node;
  readonly path?: string | RegExp;
  readonly host?: string;
  readonly endpoint?: unknown;
  readonly includeInSchema?: boolean;
}

/** An annotation, and how many mounts lie outside the place where it is installed. */
export interface Layer {
  readonly annotation: Annotation;
  readonly depth: number;
}

/** The way to a route. */
interface Trail {
  /** The paths of the mounts, from the outermost app on. */
  readonly mounts: readonly string[];
  /** Outermost first. */
  readonly layers: readonly Layer[];
  readonly routers: readonly Node[];
  /** How many mounts lie outside the app that is described; `undefined` until the trail has reached it. */
  readonly depth?: number;
  /** The names of the mounts and hosts inside that app. */
  readonly names: readonly string[];
  readonly host?: string;
  readonly hidden?: boolean;
}

export interface FoundRoute extends Trail {
  readonly route: Node;
  /** Its own path, after those of the mounts inside the described app. */
  readonly paths: readonly (string | RegExp)[];
  /** Whether it belongs to an application that is mounted in the described one. */
  readonly isInSubApp: boolean;
}

export function layersOf(sources: readonly unknown[] | undefined, depth: number): Layer[] {
  return (Array.isArray(sources) ? sources : []).flatMap(annotationsOf).map((annotation) => ({ annotation, depth }));
}

function* visitApp(app: Node, described: Node, outer: Trail): Generator<FoundRoute> {
  if (outer.routers.includes(app)) return;
  const start = app === described && { depth: outer.mounts.length, names: [], host: undefined, hidden: false };
  const trail = { ...outer, ...start, routers: [...outer.routers, app] };
  if (app.matches) return yield* visitRoute(app, described, trail);
  if (!Array.isArray(app.routes)) return;
  const layers = [...trail.layers, ...layersOf(app.middleware, trail.mounts.length)];
  for (const route of app.routes) yield* visitRoute(route, described, { ...trail, layers });
}

function* visitRoute(route: Node, described: Node, outer: Trail): Generator<FoundRoute> {
  const { app, path, name } = route;
  const mounts = app && typeof path === "string" ? [...outer.mounts, path] : outer.mounts;
  const trail = {
    ...outer,
    mounts,
    layers: [...outer.layers, ...layersOf(route.middleware, mounts.length)],
    names: name ? [...outer.names, name] : outer.names,
    host: route.host ?? outer.host,
    hidden: outer.hidden || route.includeInSchema === false,
  };
  if (app && route.routes) return yield* visitApp(app, described, trail);
  if (trail.depth === undefined) return;
  const isInSubApp = trail.routers.slice(trail.routers.indexOf(described) + 1).some((router) => "state" in router);
  yield { ...trail, route, paths: [...mounts.slice(trail.depth), path ?? ""], isInSubApp };
}

/** Every route in `app`, in order. Coming from `outermost` picks up the middleware that surrounds the app as well. */
export function findRoutes(app: object, outermost: object = app): FoundRoute[] {
  if (!Array.isArray((app as Node | undefined)?.routes) && !(app as Node | undefined)?.matches) {
    throw new TypeError(`An OpenAPI document is made from a Starlace application or a Router, but got ${kindOf(app)}.`);
  }
  const found = [...visitApp(outermost, app, { mounts: [], layers: [], routers: [], names: [] })];
  if (found.length === 0 && outermost !== app) return findRoutes(app);
  // An app that is mounted twice has its routes once.
  const mountedAt = ({ mounts, depth }: FoundRoute) => mounts.slice(0, depth).join("");
  return found.filter((each) => mountedAt(each) === mountedAt(found[0] as FoundRoute));
}

/** The innermost application that a request is in, or else its outermost router, with the URL path of its root. */
export function surroundingsOf(scope: ConnectionScope): { app: object; root: string; routes: FoundRoute[] } {
  const mountings = [];
  for (let mounting = scope.mounting; mounting; mounting = mounting.parent) mountings.push(mounting);
  const outermost = mountings.at(-1);
  if (!outermost) throw new Error("The OpenAPI document and its page work only inside a Router or an application.");
  const { router, rootPath } = mountings.find(({ router }) => router === scope.app) ?? outermost;
  return { app: router, root: encodedRootPath(scope, rootPath), routes: findRoutes(router, outermost.router) };
}
